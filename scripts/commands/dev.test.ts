import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { OWNER, startChain } from "../../e2e/support/chain.ts";
import { coldmint, coldmintJson, scratchFolder, startDev, until } from "../../e2e/support/command.ts";
import { serve } from "../../e2e/support/servers.ts";
import { forTest } from "../../e2e/support/vitestChain.ts";

async function starter() {
  const { path: cwd } = forTest(scratchFolder());
  await coldmintJson(["init"], { cwd });
  return cwd;
}

test("init's files deploy as they are, and are never overwritten", async () => {
  const cwd = await starter();
  const chain = forTest(await startChain());
  const deploy = () =>
    coldmintJson(["deploy", "--yes", "--rpc-url", chain.url], { cwd, env: { PRIVATE_KEY: OWNER.key } });
  expect((await deploy()).transactions).not.toEqual([]);
  expect((await deploy()).transactions).toEqual([]);
  expect(await coldmint(["init"], { cwd })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("already exists"),
  });
});

test.each(["holders", "auction", "airdrop", "raffle", "world"])(
  "init --kind %s writes just that, and dev runs it",
  async (kind) => {
    const { path: cwd } = forTest(scratchFolder());
    await coldmintJson(["init", "--kind", kind], { cwd });
    expect(existsSync(join(cwd, "allowlist.csv"))).toBe(["airdrop", "raffle"].includes(kind));
    const { address } = forTest(await startDev(["--no-indexer", "--no-relay"], { cwd }));
    expect(address).toMatch(/^0x/);
  },
);

test("init adds what a .gitignore lacks, and keeps what it has", async () => {
  const { path } = forTest(scratchFolder({ ".gitignore": "/node_modules\r\nmine" }));
  await coldmintJson(["init"], { cwd: path });
  const lines = (folder) => readFileSync(`${folder}/.gitignore`, "utf8").split(/\r?\n/);
  const fresh = lines(await starter());
  expect(fresh).toEqual(expect.arrayContaining(["node_modules/", ".env", ".coldmint/"]));
  expect(lines(path)).toEqual(["/node_modules", "mine", ...fresh.slice(1)]);
});

test("dev serves the site, other commands find its drop, and Ctrl-C leaves nothing behind", async () => {
  const cwd = await starter();
  const { url, rpcUrl, address, stop } = forTest(
    await startDev(["--no-indexer", "--time", "2040-01-01T00:00:00Z"], { cwd }),
  );
  expect(await (await fetch(`${url}/drop.json`)).json()).toMatchObject({
    address,
    demo: { wallets: { length: 3 } },
  });
  const status = await coldmintJson(["status", "--rpc-url", rpcUrl], { cwd });
  expect([status.address, new Date(status.time * 1000).getUTCFullYear()]).toEqual([address, 2040]);

  expect((await stop()).code).toBe(0);
  for (const stopped of [url, rpcUrl])
    await until(
      () =>
        fetch(stopped).then(
          () => false,
          () => true,
        ),
      `${stopped} to stop`,
    );
  expect(readdirSync(cwd).sort()).toEqual([".gitignore", "allowlist.csv", "coldmint.config.ts"]);
});

test("Ctrl-C while the indexer is starting ends it too, and cleanly", async () => {
  const temporary = forTest(scratchFolder()).path;
  const { stop } = forTest(
    await startDev(["--no-relay"], { cwd: await starter(), env: { TMPDIR: temporary } }),
  );
  const own = () => readdirSync(temporary).filter((name) => name.startsWith("coldmint-"));
  const indexer = join(temporary, own()[0], "indexer");
  await until(
    () =>
      existsSync(indexer) &&
      readdirSync(indexer).some((name) => existsSync(join(indexer, name, ".ponder/pglite/base"))),
    "its database",
  );
  expect(await stop()).toMatchObject({ code: 0, stderr: expect.not.stringContaining("Error") });
  expect(own()).toEqual([]);
});

test.each([
  ["--port", "--rpc-port"],
  ["--rpc-port", "--port"],
])("a busy %s gets a clear message", async (busy, free) => {
  const { port } = new URL(forTest(await serve(() => ({ body: "" }))).url);
  const { code, stderr } = await coldmint(["dev", busy, port, free, "0"], { cwd: await starter() });
  expect([code, stderr]).toEqual([
    1,
    `Error: Port ${port} is already in use. Stop what is using it, or choose another with ${busy}.\n`,
  ]);
});
