import { join } from "node:path";
import { parseEther, zeroAddress } from "viem";
import { describe, expect, test } from "vitest";
import { withLaggingNodes } from "../../e2e/support/awkwardNodes.ts";
import { HOT, OWNER, STRANGER, startChain, VAULT } from "../../e2e/support/chain.ts";
import { startService, until } from "../../e2e/support/command.ts";
import { DATABASES, databaseForTest } from "../../e2e/support/databases.ts";
import { LIST_STAGE, TOKEN } from "../../e2e/support/project.ts";
import { proxyRpc } from "../../e2e/support/servers.ts";
import { forTest, projectForTest } from "../../e2e/support/vitestChain.ts";
import { readClaims } from "../../sdk/drop/readClaims.ts";
import { erc1155DropAbi } from "../../sdk/generated/abis.ts";

const FREE = { name: "=Free", kind: "public", quota: 50 };
const SECRET = "rpcKey0123456789abcdef";
const LONG = 240_000;

async function startIndexer(project, env, flags = []) {
  const indexer = forTest(await startService(["index", ...flags], project.options(null, env)));
  const get = (path) => fetch(`${indexer.url}/${path}`);
  const json = async (path) => (await get(path)).json();
  async function rows(table, fields) {
    const body = JSON.stringify({ query: `{ ${table}(limit: 1000) { items { ${fields} } } }` });
    return (
      await (
        await fetch(`${indexer.url}/graphql`, {
          method: "POST",
          headers: { "content-type": "application/json" },
          body,
        })
      ).json()
    ).data[table].items;
  }
  return { ...indexer, get, json, rows };
}

/** Waits until the claims and owners in the tables are those on the chain. */
async function expectInStep(indexer, chain, project) {
  const drop = await project.drop();
  const claims = readClaims(drop, await chain.client.getLogs({ fromBlock: 0n })).map(
    ({ transaction, vault, quantity }) => [transaction, vault, String(quantity)],
  );
  const ids = Array.from({ length: Number(drop.totalDelivered) }, (_, at) => BigInt(at + 1));
  const owners = await Promise.all(
    ids.map(async (id) => `${id} ${(await project.contract().read("ownerOf", [id])).toLowerCase()}`),
  );
  const indexed = async () => ({
    claims: (await indexer.json("claims?limit=1000")).items.map(({ transaction, vault, quantity }) => [
      transaction,
      vault,
      quantity,
    ]),
    owners: (await indexer.rows("holdings", "tokenId owner"))
      .map(({ tokenId, owner }) => `${tokenId} ${owner}`)
      .sort(),
  });
  await expect.poll(indexed, { timeout: 90_000, interval: 250 }).toEqual({ claims, owners: owners.sort() });
}

const claimFree = (project, wallet, quantity) =>
  project.contract().write(wallet.address, "claimPublic", [0n, zeroAddress, quantity]);

describe.each(DATABASES)("on the %s database", (kind) => {
  test("it records everything, and serves it by page, as CSV, as figures and by GraphQL", {
    timeout: LONG,
  }, async () => {
    const chain = forTest(await startChain());
    const gate = await chain.deploy("PracticeCollection");
    await gate.write(OWNER.address, "mint", [VAULT.address, 5n, 2n]);
    const project = projectForTest(chain, {
      stages: [FREE, LIST_STAGE, { name: "Holders", kind: "gated", collection: gate.address }],
    });
    await project.deploy();
    await project.delegate(VAULT.address);
    await claimFree(project, STRANGER, 4n);
    await project.json(`claim --stage Holders --for ${VAULT.address}`, HOT);
    const { pass, hash } = await project.json(`pass create --to ${HOT.address} --max 3 --expires 1d`, VAULT);
    await project.json(`claim --stage Allowlist --pass ${pass} --quantity 2`, HOT);
    await project.json(`pass revoke ${pass}`, VAULT);
    await project.contract().write(STRANGER.address, "transferFrom", [STRANGER.address, HOT.address, 2n]);
    await project.contract().write(OWNER.address, "withdraw");
    project.configure({ stages: [{ ...FREE, quota: 9 }, LIST_STAGE] });
    await project.deploy();

    const env = await databaseForTest(kind);
    const indexer = await startIndexer(project, env);
    await expectInStep(indexer, chain, project);
    await expect
      .poll(() => indexer.rows("stages", "name closed quota"), { timeout: 30_000 })
      .toMatchObject([{ quota: "9" }, { closed: false }, { name: "Holders", closed: true }]);
    expect(await indexer.rows("stageChanges", "stage")).toHaveLength(5);
    expect(await indexer.rows("usedGateTokens", "stage tokenId")).toEqual([
      { stage: 2, tokenId: "5" },
      { stage: 2, tokenId: "6" },
    ]);
    expect([await indexer.rows("passUses", "pass"), await indexer.rows("passRevocations", "pass")]).toEqual([
      [{ pass: hash }],
      [{ pass: hash }],
    ]);
    expect([(await indexer.get("health")).status, (await indexer.get("ready")).status]).toEqual([200, 200]);

    const api = kind === "embedded" ? indexer : await startIndexer(project, env, ["--serve-only"]);
    const first = await api.json(`claims?vault=${VAULT.address}&limit=1`);
    const second = await api.json(`claims?vault=${VAULT.address}&limit=1&cursor=${first.next}`);
    expect([first.items, second]).toMatchObject([
      [{ via: "delegate" }],
      { items: [{ via: "pass", pass: hash, caller: HOT.address }], next: null },
    ]);
    expect((await api.json(`claims?caller=${HOT.address.toLowerCase()}&stage=1`)).items).toHaveLength(1);
    for (const query of ["vault=0x12", "limit=1001", "stage=-1", "cursor=1;DROP", "valt=1", "caller="]) {
      const response = await api.get(`claims?${query}`);
      expect([response.status, (await response.json()).error.split(" ")[0]]).toEqual([
        400,
        query.split("=")[0],
      ]);
    }

    const paid = String(parseEther("0.02"));
    expect(await api.json("stats")).toMatchObject({
      claims: 3,
      vaults: 2,
      quantity: "8",
      paid,
      withdrawn: paid,
      via: { self: "4", delegate: "2", pass: "2" },
      stages: { length: 3 },
    });
    const csv = (await (await api.get("claims.csv")).text()).trim().split("\n");
    expect(csv).toMatchObject([
      expect.stringMatching(/^time,/),
      expect.stringContaining(",'=Free,"),
      expect.stringMatching(/,2,0,delegate$/),
      expect.stringMatching(/,2,0.02,pass$/),
    ]);
  });

  // It starts Ponder three times, and after a kill Ponder waits 20 seconds for its own lock to expire.
  test("its tables equal the chain after a reorg, an outage and a kill, and never mix with a restarted chain's @long", {
    timeout: LONG,
  }, async () => {
    const chain = forTest(await startChain());
    const project = projectForTest(chain, { stages: [FREE] });
    const { address } = await project.deploy();
    await claimFree(project, VAULT, 1n);
    await chain.client.mine({ blocks: 40 });
    let upstream = chain;
    const rpc = forTest(await proxyRpc(() => upstream.url));
    const env = { ...(await databaseForTest(kind)), RPC_URL: `${rpc.url}/${SECRET}` };
    const first = await startIndexer(project, env);

    const fork = await chain.client.snapshot();
    await claimFree(project, HOT, 2n);
    await expectInStep(first, chain, project);
    await chain.client.revert({ id: fork });
    await claimFree(project, STRANGER, 3n);
    await chain.client.mine({ blocks: 2 });
    await expectInStep(first, chain, project);

    rpc.intercept = () => ({ status: 503, body: "down" });
    await claimFree(project, HOT, 1n);
    const before = rpc.calls.length;
    await until(() => rpc.calls.length > before + 12);
    rpc.intercept = undefined;
    await expectInStep(first, chain, project);
    expect(first.output.stderr).not.toContain(SECRET);

    await first.kill();
    await claimFree(project, VAULT, 2n);
    const second = await startIndexer(project, env);
    await expectInStep(second, chain, project);

    // The new chain gets a drop at the same address, with other claims in the same blocks.
    upstream = forTest(await startChain());
    await until(() => second.output.code !== null, "the indexer to notice the reset");
    expect(second.output.stderr).toContain("the chain was reset");
    const restarted = projectForTest(upstream, { stages: [FREE] });
    expect((await restarted.deploy()).address).toBe(address);
    await upstream.client.mine({ blocks: 3 });
    await claimFree(restarted, STRANGER, 5n);
    await upstream.client.mine({ blocks: 60 });
    await expectInStep(
      await startIndexer(restarted, env, ["--data", join(project.path, ".coldmint")]),
      upstream,
      restarted,
    );
  });
});

test("behind nodes that lag, no claim is missed or taken back @long", { timeout: LONG }, async () => {
  const chain = forTest(await startChain());
  const project = projectForTest(chain, { stages: [FREE] });
  await project.deploy();
  const node = forTest(await withLaggingNodes(chain));
  const indexer = await startIndexer(project, { RPC_URL: node.url });
  for (const wallet of [HOT, VAULT]) await project.json("claim --stage =Free", wallet, { RPC_URL: node.url });
  await expectInStep(indexer, chain, project);

  const polls = () => node.calls.filter(({ method }) => method === "eth_getBlockByNumber").length;
  for (const enough = polls() + 6; polls() < enough; )
    expect((await indexer.json("claims")).items).toHaveLength(2);
});

test("editions are counted by holder @long", { timeout: LONG }, async () => {
  const chain = forTest(await startChain());
  const project = projectForTest(chain, {
    token: { ...TOKEN, standard: "erc1155" },
    stages: [{ ...FREE, tokenId: 7 }],
  });
  const { address } = await project.deploy();
  await claimFree(project, VAULT, 5n);
  await chain
    .at(address, erc1155DropAbi)
    .write(VAULT.address, "safeBatchTransferFrom", [VAULT.address, HOT.address, [7n, 7n], [1n, 1n], "0x"]);
  const indexer = await startIndexer(project, {});
  const balances = async () =>
    (await indexer.rows("holdings", "owner balance"))
      .map(({ owner, balance }) => `${balance} ${owner}`)
      .sort();
  await expect
    .poll(balances, { timeout: 60_000 })
    .toEqual([`2 ${HOT.address.toLowerCase()}`, `3 ${VAULT.address.toLowerCase()}`]);
});
