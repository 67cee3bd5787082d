import { rmSync } from "node:fs";
import { join } from "node:path";
import { createClient, getAbiItem, http, toEventSelector, toHex } from "viem";
import { expect, test } from "vitest";
import { HOT, OTHER_VAULT, OWNER, STRANGER, VAULT } from "../../e2e/support/chain.ts";
import { coldmint, coldmintJson, scratchFolder } from "../../e2e/support/command.ts";
import { LIST_STAGE, listOf, PUBLIC_STAGE, TOKEN } from "../../e2e/support/project.ts";
import { proxyRpc, rpcError } from "../../e2e/support/servers.ts";
import { chainForFile, forTest, projectForTest } from "../../e2e/support/vitestChain.ts";
import { installRegistry } from "../../sdk/delegation/installRegistry.ts";
import { canonicalRegistry } from "../../sdk/delegation/registry.ts";
import { dropAbi } from "../../sdk/generated/abis.ts";
import { auditDrop } from "../../sdk/node/auditDrop.ts";
import { serveFolders } from "../../sdk/node/local/serveFolders.ts";

const chain = chainForFile();

/** Four claims, an owner mint and a list change, spread over many blocks. */
async function dropWithHistory() {
  const gate = await chain.deploy("PracticeCollection");
  await gate.write(OWNER.address, "mint", [VAULT.address, 1n, 2n]);
  const holders = { name: "=Holders", kind: "gated", collection: gate.address };
  const project = projectForTest(chain, {
    token: { ...TOKEN, reserve: 2 },
    stages: [LIST_STAGE, PUBLIC_STAGE, holders],
    site: { rpcUrl: chain.url },
  });
  await project.deploy();
  await project.delegate(VAULT.address);
  const { write } = project.contract();
  await project.json(`claim --stage Allowlist --for ${VAULT.address}`, HOT);
  await write(HOT.address, "claimGated", [2n, [1n, 2n], VAULT.address]);
  await write(OWNER.address, "mintReserve", [OWNER.address, 1n]);
  await chain.client.mine({ blocks: 30 });
  project.write({ "list.csv": listOf([OTHER_VAULT.address, 2], [STRANGER.address, 1]) });
  await project.deploy();
  await project.json("claim --stage Allowlist", STRANGER);
  await write(HOT.address, "claimPublic", [1n, HOT.address, 1n], 2n * 10n ** 16n);
  return project;
}

const word = ({ address }) => `0x${address.slice(2).toLowerCase().padStart(64, "0")}`;

const changingLogs =
  (change) =>
  async ({ method }, forward) => {
    if (method !== "eth_getLogs") return undefined;
    const { body } = await forward();
    return { body: { ...body, result: change(body.result) } };
  };

/** The library's audit, through an RPC that may lie. */
async function auditThrough(project, intercept) {
  const proxy = forTest(await proxyRpc(chain.url, intercept));
  return auditDrop(createClient({ transport: http(proxy.url) }), {
    config: join(project.path, "coldmint.config.json"),
  });
}

const withoutStateBefore = (head) => (call) =>
  call.method === "eth_call" && /^0x/.test(call.params[1]) && BigInt(call.params[1]) < head
    ? rpcError(call, -32000, "missing trie node")
    : undefined;

test("it checks each claim against the list of its time, and lists owner mints and list changes", async () => {
  const project = await dropWithHistory();
  const audit = await project.json("audit --csv claims.csv", null);
  expect(audit).toMatchObject({
    ok: true,
    claims: 4,
    ownersUnchecked: 0,
    ownerMints: [{ quantity: "1" }],
    lists: [{ entries: 3 }, { entries: 2 }],
  });
  const rows = project.readFile("claims.csv").trim().split("\n");
  expect(rows).toHaveLength(6);
  expect(rows[2]).toContain(`,'=Holders,${VAULT.address},${HOT.address},${VAULT.address},2,0,1 2,,ok`);
});

test("it runs from a site alone, and exits 1 for a tampered or a missing list", async () => {
  const project = await dropWithHistory();
  await project.json("site --out site");
  const site = forTest(await serveFolders(0, { "/mint/": join(project.path, "site") }));
  const args = ["audit", "--site", `${site.url}/mint/`];
  const elsewhere = { cwd: forTest(scratchFolder()).path };
  expect(await coldmintJson(args, elsewhere)).toMatchObject({ ok: true, claims: 4 });

  const [first, second] = project.record().lists.map(({ root }) => `site/lists/${root}`);
  project.write({
    [`${first}/shards/0.json`]: project.readFile(`${first}/shards/0.json`).replace(",3,", ",30,"),
  });
  rmSync(join(project.path, second), { recursive: true });
  const { code, stdout } = await coldmint([...args, "--json"], elsewhere);
  expect([code, JSON.parse(stdout).ok]).toEqual([1, false]);
  expect(stdout).toMatch(/shards\/0.json has changed[\s\S]*was live, and is not published/);
});

test("it survives a provider's limits, and notices logs that are left out or falsified", async () => {
  const project = await dropWithHistory();
  const proxy = forTest(await proxyRpc(chain.url));
  const audit = async () =>
    JSON.parse((await project.run("audit --json", null, { RPC_URL: proxy.url })).stdout);
  const changeLogs = (change) => {
    proxy.intercept = changingLogs(change);
  };

  proxy.intercept = (call) => {
    const isTooWide =
      call.method === "eth_getLogs" && call.params[0].toBlock - call.params[0].fromBlock >= 10;
    return isTooWide
      ? rpcError(call, -32600, "You can make eth_getLogs requests with up to a 10 block range.", 400)
      : undefined;
  };
  expect(await audit()).toMatchObject({ ok: true, claims: 4 });

  changeLogs((logs) => logs.slice(0, -1));
  const message = expect.stringContaining("may have left logs out");
  expect(await audit()).toMatchObject({
    problems: [message],
    problemDetails: [{ code: "AuditLogsIncomplete", message }],
  });

  // Every claim twice, and the gated one for a vault that never held the gate tokens.
  const isGatedClaim = ({ topics }) => topics.length === 4 && Number(topics[1]) === 2;
  changeLogs((logs) => [
    ...logs,
    ...logs.map((log) =>
      isGatedClaim(log)
        ? { ...log, topics: log.topics.with(2, word(STRANGER)), data: `${log.data.slice(0, -1)}1` }
        : log,
    ),
  ]);
  const problems = (await audit()).problems.join("\n");
  for (const fault of [
    "claimed 6 tokens, of a quota of 3",
    "gate token #1 had been used",
    "did not own gate token #2",
    "a delegate sent it to",
    "and owed 0 ETH",
  ])
    expect(problems).toContain(fault);
});

test("it replays delegations, with or without historical state, and notices a caller that had none", async () => {
  const project = projectForTest(chain, { stages: [LIST_STAGE] });
  const delegate = (vault, action) => project.json(`delegate ${action} --to ${HOT.address} --wallet`, vault);
  await delegate(OTHER_VAULT, "grant");
  await project.deploy();
  await delegate(VAULT, "grant");
  for (const { address } of [VAULT, OTHER_VAULT])
    await project.json(`claim --stage Allowlist --quantity 1 --for ${address}`, HOT);
  await delegate(VAULT, "revoke");
  const pruned = async () => {
    await chain.client.mine({ blocks: 1 });
    return auditThrough(project, withoutStateBefore(await chain.client.getBlockNumber({ cacheTime: 0 })));
  };
  expect(await pruned()).toMatchObject({ ok: true, delegationsUnchecked: 0 });
  await delegate(OTHER_VAULT, "revoke");
  expect(await pruned()).toMatchObject({ ok: true, delegationsUnchecked: 1 });
  expect(await auditThrough(project)).toMatchObject({ ok: true, delegationsUnchecked: 0 });

  const claimed = toEventSelector("Claimed(uint256,address,address,address,uint256,uint256)");
  const { problems } = await auditThrough(
    project,
    changingLogs((logs) =>
      logs.map((log) =>
        log.topics[0] === claimed ? { ...log, topics: log.topics.with(3, word(STRANGER)) } : log,
      ),
    ),
  );
  expect(problems).toEqual(
    Array(2).fill(expect.stringContaining(`had not delegated it to ${STRANGER.address}`)),
  );
});

test("a delegation that is older than the drop, and revoked just before a claim in its block, is a mismatch", async () => {
  const project = projectForTest(chain, { stages: [LIST_STAGE] });
  await installRegistry(chain.client, canonicalRegistry(31337));
  await project.delegate(VAULT.address);
  await project.deploy();
  await project.json(`claim --stage Allowlist --quantity 1 --for ${VAULT.address}`, HOT);
  await project.revoke(VAULT.address);
  const block = toHex(await chain.client.getBlockNumber({ cacheTime: 0 }));
  const claimed = toEventSelector("Claimed(uint256,address,address,address,uint256,uint256)");
  const afterRevoking = (log) =>
    log.topics[0] === claimed ? { ...log, blockNumber: block, logIndex: "0x9" } : log;

  const { problems } = await auditThrough(
    project,
    changingLogs((logs) => logs.map(afterRevoking)),
  );
  expect(problems).toEqual([expect.stringContaining("had not delegated it")]);
});

test("it checks a claim against its stage's window, its pass's times and the revoking of all passes", async () => {
  const now = Number((await chain.client.getBlock()).timestamp);
  const [start, end] = [now - 3600, now + 86_400].map((time) => new Date(time * 1000).toISOString());
  const project = projectForTest(chain, { stages: [{ ...LIST_STAGE, start, end }] });
  await project.deploy();
  const revokeAll = () => project.json("pass revoke --all", VAULT);
  await revokeAll();
  const { pass } = await project.json(`pass create --to ${HOT.address} --max 1 --expires 2h`, VAULT);
  await project.json(`claim --stage Allowlist --pass ${pass}`, HOT);
  await revokeAll();
  const faultsIf = async (change) => (await auditThrough(project, changingLogs(change))).claims[0].faults;
  const at = (time) => (logs) => logs.map((log) => ({ ...log, blockTimestamp: time && toHex(time) }));

  expect(await faultsIf(at(undefined))).toEqual([]);
  expect(await faultsIf(at(now - 3601))).toEqual(["its stage had not started"]);
  expect(await faultsIf(at(now + 86_399))).toEqual(["its pass had expired"]);
  expect(await faultsIf(at(now + 86_400))).toEqual(["its stage had ended", "its pass had expired"]);
  const revoked = toEventSelector("AllPassesRevoked(address,uint256)");
  const revokedFirst = (logs) =>
    logs.toSorted((a, b) => (b.topics[0] === revoked) - (a.topics[0] === revoked));
  expect(await faultsIf(revokedFirst)).toEqual([expect.stringContaining("had been revoked")]);
  // As when a recipient's hook revokes a pass that the call has already spent.
  const claimed = toEventSelector(getAbiItem({ abi: dropAbi, name: "Claimed" }));
  const claimedLast = (logs) =>
    logs.toSorted((a, b) => (a.topics[0] === claimed) - (b.topics[0] === claimed));
  expect(await faultsIf(claimedLast)).toEqual([]);
});
