import { cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { bytesToHex } from "viem";
import { expect, test } from "vitest";
import { OWNER, startChain } from "../../e2e/support/chain.ts";
import { PNG, startGateway, startHost } from "../../e2e/support/hosts.ts";
import { LIST_STAGE, PUBLIC_STAGE, TOKEN } from "../../e2e/support/project.ts";
import { proxyRpc, rpcError, serve } from "../../e2e/support/servers.ts";
import { chainForFile, forTest, projectForTest } from "../../e2e/support/vitestChain.ts";
import { checkRpcs } from "../../sdk/doctor/checkRpc.ts";
import { examine } from "../../sdk/doctor/examine.ts";
import { loadConfig } from "../../sdk/node/loadConfig.ts";
import { startAnvil } from "../../sdk/node/local/startAnvil.ts";

const chain = chainForFile();
const KEY = "pr0viderKey";
const METADATA = JSON.stringify({ image: "ipfs://art" });
const FREE_STAGE = { ...LIST_STAGE, price: undefined };

/** A deployed drop, with a gateway and two RPCs of its own. `lines` returns the findings with the given names. */
async function launch(changes = {}, on = chain) {
  const gateway = forTest(await startGateway({ "cloaks/1": METADATA, "cloaks/100": METADATA, art: PNG }));
  const rpc = forTest(await proxyRpc(on.url));
  const site = {
    rpcUrl: [on.url, `${rpc.url}/v2/${KEY}`],
    ipfsGateway: gateway.url,
    walletConnectProjectId: "id",
  };
  const project = projectForTest(on, { ...changes, site });
  await project.deploy();
  async function lines(names, options = {}) {
    const findings = await examine(await loadConfig(project.path), { rpcUrl: on.url, ...options });
    return findings
      .filter(({ name }) => names.split(" ").includes(name))
      .map(({ status, message }) => `${status}: ${message}`)
      .join("\n");
  }
  async function publish() {
    const host = forTest(await startHost(join(project.path, "site")));
    project.configure({ site: { ...site, url: host.url } });
    await project.json("site --out site");
    return host;
  }
  return { project, gateway, rpc, site, lines, publish };
}

/** Answers look-ups as Etherscan and Sourcify do. */
async function startVerifier(isVerified) {
  const asked = [];
  const server = await serve(({ url, method }) => {
    asked.push(method);
    const has = isVerified(/0x[0-9a-f]{40}/i.exec(url)[0]);
    if (url.startsWith("/v2/contract/31337/"))
      return { status: has ? 200 : 404, body: { match: has ? "match" : null } };
    return { body: { status: "1", message: "OK", result: [{ SourceCode: has ? "{{}}" : "" }] } };
  });
  return forTest({ ...server, asked });
}

test("a correct launch passes with no key, and a failure gets a line with its fix and exit code 1", async () => {
  const { project, rpc, publish } = await launch();
  await publish();
  const verifier = await startVerifier(() => true);
  const doctor = `doctor --verifier-url ${verifier.url}`;
  const { ok, checks } = await project.json(doctor, null);
  expect(ok).toBe(true);
  expect(checks.map(({ name, status }) => `${name} ${status}`)).toEqual(
    "rpc site.rpcUrl[0] site.rpcUrl[1] code config owner metadata metadata site lists headers source"
      .split(" ")
      .map((name) => `${name} pass`),
  );
  expect(verifier.asked).toEqual(["GET", "GET", "GET", "GET"]);

  rpc.intercept = (call) => rpcError(call, -32000, `${KEY} is over its quota at ${rpc.url}/v2/${KEY}`);
  project.configure({ stages: [{ ...LIST_STAGE, price: "0.05" }, PUBLIC_STAGE] });
  const { code, stdout, stderr } = await project.run(doctor, null);
  expect(code).toBe(1);
  expect(stdout).toMatch(/^FAILED +site\.rpcUrl\[1\] +It does not answer .*replace it\.$/m);
  expect(stdout).toMatch(
    /^FAILED +config +Not on chain yet: Change the stage "Allowlist".*`coldmint deploy`\.$/m,
  );
  expect(stdout).toMatch(/^FAILED +lists +The config's new list .*`coldmint site`/m);

  const json = (await project.run(`${doctor} --json`, null)).stdout;
  expect(JSON.parse(json).checks.filter(({ status }) => status === "fail")).toMatchObject([
    {
      name: "site.rpcUrl[1]",
      code: "CheckedRpcDown",
      field: "site.rpcUrl[1]",
      mend: "Check its URL and key, or replace it.",
    },
    { name: "config", code: "ChangeNotDeployed" },
    { name: "lists", code: "SiteListIncomplete", values: { stage: "Allowlist", isLive: false } },
  ]);
  for (const secret of [KEY, rpc.url, chain.url]) expect(stdout + stderr + json).not.toContain(secret);
});

test("an RPC's chain, lag and limits", async () => {
  const { rpc, lines } = await launch();
  const withRpc = (intercept) => {
    rpc.intercept = intercept;
    return lines("site.rpcUrl[1]");
  };
  const result = ({ id }, value) => ({ body: { jsonrpc: "2.0", id, result: value } });
  expect(await withRpc((call) => result(call, "0x1"))).toMatch(/^fail: It serves chain 1,/);

  const old = await chain.client.request({ method: "eth_getBlockByNumber", params: ["latest", false] });
  await chain.client.mine({ blocks: 120, interval: 12 });
  expect(
    await withRpc((call) => (call.method === "eth_getBlockByNumber" ? result(call, old) : undefined)),
  ).toMatch(/^fail: It is 120 blocks .* behind/);
  expect(
    await withRpc((call) => {
      if (call.method === "eth_blockNumber") return rpcError(call, 429, "Too many requests", 429);
      if (call.method === "eth_getLogs" && call.params[0].toBlock - call.params[0].fromBlock >= 10)
        return rpcError(call, -32600, "You can make eth_getLogs requests with up to a 10 block range.", 400);
    }),
  ).toMatch(/^warn: .*limits the rate.*only about 10 blocks/);

  const closed = forTest(await startAnvil(0, ["--allow-origin", "https://other.example"]));
  const asVisitor = (origin) => checkRpcs([{ name: "rpc", url: closed.url, origin }], chain.client.chain);
  expect(await asVisitor("https://mint.example")).toMatchObject([
    { status: "fail", message: expect.stringContaining("CORS") },
  ]);
  expect(await asVisitor("https://other.example")).toMatchObject([{ status: "pass" }]);

  const gone = await proxyRpc(chain.url);
  await gone.stop();
  expect(await lines("rpc site", { rpcUrl: gone.url })).toMatch(
    /^fail: The RPC did not answer.*\nnot checked/,
  );
});

test("the published site's scripts, lists and headers", async () => {
  const { project, lines, publish } = await launch();
  expect(await lines("site")).toMatch(/^not checked/);
  const host = await publish();
  project.write({ "site/_headers": "/*\n  Cache-Control: max-age=86400\n  X-Frame-Options: DENY" });
  rmSync(join(project.path, "site/_next"), { recursive: true });
  rmSync(join(project.path, `site/lists/${project.record().lists[0].root}/shards`), { recursive: true });
  const found = await lines("site lists headers");
  for (const line of [
    /^fail: .* lacks its scripts/m,
    /^fail: The live list of "Allowlist" .*shards\/0.json is not published\.$/m,
    /^fail: A missing list is cached/m,
    /^warn: .*cannot read drop\.json/m,
    /^warn: Safe cannot show/m,
  ])
    expect(found).toMatch(line);
  expect(await (await launch()).lines("site lists", { site: host.url })).toMatch(
    /^fail: .* another drop.*\nnot checked/,
  );
});

test("token URIs: the last token, a dead gateway, editions, companions, and only the placeholder before a reveal", async () => {
  const { project, gateway, site, lines } = await launch();
  delete gateway.files["cloaks/100"];
  const limited = forTest(await startGateway({}, 429));
  project.configure({ site: { ...site, ipfsGateway: [limited.url, gateway.url] } });
  expect(await lines("metadata")).toMatch(
    /^pass: Token 1 .*\nfail: Token 100: .*HTTP 404.*\nwarn: .*HTTP 429/,
  );

  const hidden = await launch({ token: { ...TOKEN, reveal: { placeholderURI: "ipfs://art" } } });
  expect(await hidden.lines("metadata")).toMatch(/^fail: The placeholder: .* is a picture, not JSON/);
  expect(hidden.gateway.asked).toEqual(["/ipfs/art"]);

  const editions = await launch({
    token: { ...TOKEN, standard: "erc1155", baseURI: "ipfs://cloaks/{id}" },
    stages: [{ ...PUBLIC_STAGE, tokenId: 26 }],
  });
  editions.gateway.files[`cloaks/${"1a".padStart(64, "0")}`] = METADATA;
  expect(await editions.lines("metadata")).toMatch(/^pass: Token 26 /);

  const gate = await chain.deploy("PracticeCollection");
  await gate.write(OWNER.address, "mint", [OWNER.address, 1n, 1n]);
  const companions = await launch({
    token: { ...TOKEN, standard: "erc721-mirror" },
    stages: [{ name: "Holders", kind: "gated", collection: gate.address }],
  });
  expect(await companions.lines("metadata")).toBe("pass: Token 1 has metadata with a picture that loads.");
});

test("funding and minting rights", async () => {
  const token = await chain.deploy("TokenWithMinter");
  const claim = (mint) =>
    launch({ token: { standard: "erc20", address: token.address, mint }, stages: [FREE_STAGE] });
  const minted = await claim(true);
  expect(await minted.lines("minting funding")).toBe("fail: GOLD refuses a mint by the drop.");
  await token.write(OWNER.address, "setMinter", [minted.project.record().drop.address]);
  expect(await minted.lines("minting funding")).toBe("pass: The drop may mint GOLD.");

  const funded = await claim(false);
  expect(await funded.lines("minting funding")).toMatch(/^fail: .*a shortfall of 6 GOLD/);
  await token.write(OWNER.address, "setMinter", [OWNER.address]);
  await token.write(OWNER.address, "mint", [funded.project.record().drop.address, 6n * 10n ** 18n]);
  expect(await funded.lines("minting funding")).toMatch(/^pass: .*enough/);
});

test("a verifier that lacks a part fails, and one that gives no answer is not checked", async () => {
  const { project, lines } = await launch();
  const [passes] = project.record().drop.shared;
  const { url } = await startVerifier((address) => address !== passes.address);
  for (const verifier of ["etherscan", "blockscout", "sourcify"])
    expect(await lines("source", { verifier, verifierUrl: url })).toMatch(
      new RegExp(`^fail: \\w+ lacks Passes \\(${passes.address}\\)\\.$`),
    );
  const locked = forTest(
    await serve(() => ({ body: { status: "0", message: "NOTOK", result: "Invalid API Key k3y" } })),
  );
  expect(await lines("source", { verifierUrl: locked.url, keys: { etherscan: "k3y" } })).toBe(
    "not checked: Etherscan did not say: it answered Invalid API Key <key>.",
  );
  expect(await lines("source")).toMatch(/^not checked/);
});

test.each(["clone", "standalone"])(
  "the code of a %s and of its parts is compared with the record",
  async (contract) => {
    const { project, lines } = await launch({ contract });
    const { drop } = project.record();
    expect(await lines("code")).toMatch(/^pass/);
    for (const { address } of [drop, drop.shared[0]]) {
      const bytecode = await chain.client.getCode({ address });
      await chain.client.setCode({ address, bytecode: `${bytecode}00` });
      const found = await lines("code");
      await chain.client.setCode({ address, bytecode });
      expect(found).toMatch(/^fail: .* is not /);
    }
  },
);

test("a drop that is older than the shared code is examined too", async () => {
  const old = forTest(await startChain());
  const gateway = forTest(await startGateway({ "cloaks/1": METADATA, "cloaks/100": METADATA, art: PNG }));
  const project = projectForTest(old);
  cpSync("e2e/fixtures/released/format-1", project.path, { recursive: true });
  await old.client.loadState({ state: bytesToHex(readFileSync(join(project.path, "chain.json.gz"))) });
  project.configure({ site: { rpcUrl: old.url, ipfsGateway: gateway.url } });
  const findings = await examine(await loadConfig(project.path), { rpcUrl: old.url });
  expect(Object.fromEntries(findings.map(({ name, status }) => [name, status]))).toMatchObject({
    code: "pass",
    config: "pass",
    metadata: "pass",
    "site.rpcUrl": "warn",
    phones: "warn",
  });
});
