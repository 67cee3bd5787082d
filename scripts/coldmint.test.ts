import { PassThrough } from "node:stream";
import * as Keystore from "ox/Keystore";
import { expect, test, vi } from "vitest";
import { HOT, OWNER } from "../e2e/support/chain.ts";
import { coldmint, startColdmint } from "../e2e/support/command.ts";
import { proxyRpc, rpcError } from "../e2e/support/servers.ts";
import { chainForFile, forTest, projectForTest } from "../e2e/support/vitestChain.ts";
import { forgetSecrets } from "../sdk/secrets.ts";
import { beginInvocation, invocation } from "./support/invocation.ts";

const chain = chainForFile();

test.each([
  ["", 2],
  ["--help", 0],
  ["--version", 0],
  ["mint", 2],
  ["deploy --fast", 2],
  ["claim", 2],
  ["dev --port seventy", 2],
  ["allowlist", 2],
])("`coldmint %s` exits with %i", async (args, code) => {
  expect((await coldmint(args.split(" ").filter(Boolean))).code).toBe(code);
});

test("as a process, it ends by itself with the command's exit code, and keeps the result apart from the notes", async () => {
  const project = projectForTest(chain);
  const run = (args, wallet = OWNER) => startColdmint(args.split(" "), project.options(wallet)).done;
  expect((await run("deploy --fast")).code).toBe(2);
  expect(await run("pause")).toMatchObject({
    code: 1,
    stdout: "",
    stderr: expect.stringMatching(/^Error: /),
  });
  for (const args of ["deploy", "claim --stage Public", "withdraw"]) {
    const { code, stdout } = await run(`${args} --yes --json`);
    expect([code, JSON.parse(stdout).error]).toEqual([0, undefined]);
  }
});

test("no failure shows a key, or the key in an RPC URL", async () => {
  const project = projectForTest(chain);
  const secret = "k3y0fTheProv1derAccount";
  const echoing = forTest(
    await proxyRpc(chain.url, (call) =>
      call.method === "eth_chainId"
        ? undefined
        : rpcError(call, -32000, `project ${secret} is over its quota`),
    ),
  );
  const gone = await proxyRpc(chain.url);
  await gone.stop();

  for (const [args, env] of [
    [`deploy --yes --json --rpc-url ${echoing.url}/${secret}`],
    ["deploy --yes --json", { RPC_URL: `${gone.url}/v2/${secret}` }],
    [`deploy --rpc-url wss://localhost/${secret}`],
    [`deploy --rpc=${gone.url}/${secret}`],
    [`deploy --private-key=${OWNER.key}`],
    [`deploy --keystore ${OWNER.key}`],
    ["deploy", { PRIVATE_KEY: `${OWNER.key}0` }],
    [`signup check --url ${gone.url} --receipt ${OWNER.key}`, { PRIVATE_KEY: undefined }],
    [`allowlist build ${OWNER.key} --out built`, { PRIVATE_KEY: undefined }],
  ]) {
    const { code, stdout, stderr } = await project.run(args, OWNER, env);
    expect(code).toBeGreaterThan(0);
    expect(stdout + stderr).not.toMatch(new RegExp(`${secret}|${OWNER.key.slice(2)}|^\\s+at `, "m"));
  }
});

test("a short key is hidden, wherever its URL comes from and wherever the URL has it", async () => {
  const echoing = forTest(
    await proxyRpc(chain.url, (call) => rpcError(call, -32000, "sesame is over its quota")),
  );
  const { url } = echoing;
  const project = projectForTest(chain, { chain: { id: 31337, name: "Local", rpcUrl: `${url}/sesame` } });
  const plain = projectForTest(chain);
  for (const [where, args, env] of [
    [project, "status", { RPC_URL: undefined }],
    [plain, `status --rpc-url=${url}/?key=sesame`],
    [plain, "doctor", { RPC_URL: url.replace("//", "//me:sesame@") }],
  ]) {
    const { stdout, stderr } = await where.run(`${args} --json`, OWNER, env);
    expect(JSON.stringify(JSON.parse(stdout))).toContain("<hidden> is over its quota");
    expect(stdout + stderr).not.toContain("sesame");
  }
});

test("whatever a command prints is redacted, for every flag and variable that takes a URL", () => {
  const flags = [
    "--fork-url",
    "http://a/k3y-01",
    "--ens-rpc-url=http://a/k3y-02",
    "--url",
    "http://me:k3y-03@a/s1te-04",
  ];
  vi.stubEnv("CHAIN_RPC_URLS", "http://a/k3y-05, http://b/k3y-06");
  vi.stubEnv("SOLANA_RPC_URL", "http://a/?api-key=k3y-07");
  vi.stubEnv("DATABASE_URL", "postgres://me:k3y-08@a/db");
  const output = new PassThrough({ encoding: "utf8" });
  beginInvocation(flags, { stdin: output, stdout: output, stderr: output });
  vi.unstubAllEnvs();
  invocation.stdout.write("k3y-01 k3y-02 k3y-03 s1te-04 ");
  invocation.stderr.write("k3y-05 k3y-06 k3y-07 k3y-08");
  forgetSecrets();
  expect(output.read()).toBe("<hidden> <hidden> <hidden> s1te-04 <hidden> <hidden> <hidden> <hidden>");
});

test("a keystore signs in place of PRIVATE_KEY", async () => {
  const [key, options] = Keystore.scrypt({ password: "open sesame", n: 1024 });
  const project = projectForTest(
    chain,
    {},
    { "key.json": JSON.stringify(Keystore.encrypt(HOT.key, key, options)) },
  );
  const deploy = (KEYSTORE_PASSWORD) =>
    project.run("deploy --yes --keystore key.json", null, { KEYSTORE_PASSWORD });
  expect((await deploy(undefined)).stderr).toContain("Set KEYSTORE_PASSWORD");
  expect((await deploy("wrong")).stderr).toContain("The password does not open key.json");
  await deploy("open sesame");
  expect(await project.contract().read("owner")).toBe(HOT.address);
});

test("--json gives an error's code, values and option, but no values that hold a key", async () => {
  const failureOf = async (file) =>
    JSON.parse((await coldmint(["status", "--json", "--config", file])).stdout);
  expect(await failureOf("none.json")).toMatchObject({
    code: "ConfigNotFound",
    values: { path: "none.json" },
    option: "config",
  });
  const key = "5".repeat(64);
  const { stdout, stderr } = await coldmint(["provenance", key, "--json"]);
  expect([stdout + stderr, (await failureOf(key)).code]).toEqual([
    expect.not.stringContaining(key),
    "ConfigNotFound",
  ]);
  expect(JSON.stringify(await failureOf(key))).not.toContain(key);
});
