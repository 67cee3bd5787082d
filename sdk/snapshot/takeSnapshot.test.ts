import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pad, toEventSelector, toHex } from "viem";
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import { HOT, OWNER, STRANGER, startChain, type TestChain, VAULT } from "../../e2e/support/chain.ts";
import { coldmintJson, scratchFolder, startColdmint, until } from "../../e2e/support/command.ts";
import { proxyRpc, type Reply, type RpcCall, rpcError } from "../../e2e/support/servers.ts";
import { connect } from "../chain/connect.ts";
import { disk } from "../node/disk/disk.ts";
import { silent } from "../reporter.ts";
import { takeSnapshot } from "./takeSnapshot.ts";
import type { SnapshotOptions } from "./types.ts";

type Token = Awaited<ReturnType<TestChain["deploy"]>>;
const [A, B, C] = [VAULT.address, HOT.address, STRANGER.address];
const NOBODY = `0x${"0".repeat(40)}`;
const COIN_ROWS = [`${A},1000`, `${B},1.25`, `${C},0.001`];

const folder = scratchFolder();
const out = join(folder.path, "holders.csv");
const progressFile = `${out}.progress.json`;
let chain: TestChain;
let proxy: Awaited<ReturnType<typeof proxyRpc>>;
let [coin, art, editions] = [] as Token[];
/** After the mints, before any transfer. */
let minted: bigint;

beforeAll(async () => {
  chain = await startChain();
  proxy = await proxyRpc(chain.url);
  await chain.client.mine({ blocks: 3 });
  coin = await chain.deploy("MovableCoin");
  art = await chain.deploy("MovableArt");
  editions = await chain.deploy("MovableEditions");
  const move = (token: Token, ...args: unknown[]) => token.write(OWNER.address, "move", args);

  await move(coin, NOBODY, A, 1_002_000n);
  for (const id of [1n, 2n, 3n, 4n]) await move(art, A, id);
  await move(editions, NOBODY, A, [1n, 2n], [10n, 5n]);
  minted = await chain.client.getBlockNumber();
  await chain.client.mine({ blocks: 25 });
  await move(coin, A, B, 2000n);
  await move(coin, B, NOBODY, 750n);
  await move(coin, NOBODY, C, 1n);
  await move(art, B, 1n);
  await move(art, NOBODY, 2n);
  await move(editions, A, B, [2n], [4n]);
});
beforeEach(() => {
  Object.assign(proxy, { intercept: undefined, calls: [] });
  for (const file of [out, progressFile]) rmSync(file, { force: true });
});
afterAll(async () => {
  await Promise.all([proxy.stop(), chain.stop()]);
  folder.remove();
});

const written = () => readFileSync(out, "utf8").trim().split("\n").slice(1);
async function rowsOf({ address }: Pick<Token, "address">, options: Partial<SnapshotOptions> = {}) {
  const all = { token: address, out, exclude: [], balances: "logs" as const, ...options };
  await takeSnapshot(await connect(proxy.url), disk, all, silent);
  return written();
}
const spanOf = ({ params: [{ fromBlock, toBlock }] }: RpcCall) => Number(toBlock) - Number(fromBlock) + 1;
function onLogs(answer: (call: RpcCall, forward: () => Promise<Reply>) => unknown): void {
  proxy.intercept = async (call, forward) =>
    call.method === "eth_getLogs" ? ((await answer(call, forward)) as Reply | undefined) : undefined;
}
function changeLogs(change: (logs: { topics: string[]; data: string }[]) => unknown): void {
  onLogs(async (_, forward) => {
    const reply = await forward();
    change((reply.body as { result: [] }).result);
    return reply;
  });
}
function dropLog(position: number): void {
  changeLogs((logs) => logs.splice(position, 1));
}

test("a file that is not a snapshot is kept, and a folder is refused", async () => {
  writeFileSync(out, "my own list");
  await rowsOf(art);
  await rowsOf(art);
  expect([readFileSync(`${out}.old`, "utf8"), existsSync(`${out}.old.old`)]).toEqual(["my own list", false]);
  await expect(rowsOf(art, { out: folder.path })).rejects.toThrow(/is a folder/);
});

test("an ERC-721, now and at a block", async () => {
  expect(await rowsOf(art)).toEqual([`${A},2`, `${B},1`]);
  expect(await rowsOf(art, { block: minted })).toEqual([`${A},4`]);
});

test("an ERC-1155, whole and by edition", async () => {
  expect(await rowsOf(editions)).toEqual([`${A},11`, `${B},4`]);
  expect(await rowsOf(editions, { tokenId: 2n })).toEqual([`${B},4`, `${A},1`]);
  expect(await rowsOf(editions, { block: minted })).toEqual([`${A},15`]);
  expect(await rowsOf(editions, { tokenId: "2-9" })).toEqual([`${B},4`, `${A},1`]);
  expect(await rowsOf(editions, { tokenId: [1n, `1-${2n ** 255n}`] })).toEqual([`${A},11`, `${B},4`]);
});

test.each(["logs", "chain", "unchecked"] as const)("some ids of an ERC-721, by %s", async (balances) => {
  expect(await rowsOf(art, { balances, tokenId: 1n })).toEqual([`${B},1`]);
  expect(await rowsOf(art, { balances, tokenId: `2-${2n ** 255n}` })).toEqual([`${A},2`]);
  expect(await rowsOf(art, { balances, tokenId: ["1-2", 2n, 4n], block: minted })).toEqual([`${A},3`]);
});

test("chosen ids are found in an ERC-2309 batch", async () => {
  const event = toEventSelector("ConsecutiveTransfer(uint256,uint256,address,address)");
  const topics = [event, toHex(1, { size: 32 }), toHex(0, { size: 32 }), pad(A)];
  changeLogs((logs) => logs.splice(0, 4, { ...logs[0], topics, data: toHex(4, { size: 32 }) }));
  expect(await rowsOf(art, { tokenId: "2-9" })).toEqual([`${A},2`]);
});

test("a chosen id that is in no log is looked up", async () => {
  dropLog(3);
  await expect(rowsOf(art, { tokenId: "3-4" })).rejects.toThrow(/`balances: chain`/);
  await expect(rowsOf(art, { tokenId: "1-100001", balances: "chain" })).rejects.toThrow(/Narrow `tokenId`/);
  expect(await rowsOf(art, { tokenId: "3-4", balances: "chain" })).toEqual([`${A},2`]);
});

test("logs that give the right balances and a wrong owner are refused", async () => {
  changeLogs((logs) => logs[4].topics.splice(3, 1, toHex(3, { size: 32 })));
  await expect(rowsOf(art, { tokenId: 3n })).rejects.toThrow(/owner for 1 id: 3.*`balances: chain`/);
  expect(await rowsOf(art, { tokenId: 3n, balances: "chain" })).toEqual([`${A},1`]);
});

test("--token-id takes ids and ranges, and may be repeated", async () => {
  const args = ["snapshot", art.address, "--out", out, "--rpc-url", chain.url];
  await coldmintJson([...args, "--token-id", "1,3-3", "--token-id", "4"]);
  expect(written()).toEqual([`${A},2`, `${B},1`]);
});

test("the owners of chosen ids are kept when a scan resumes", async () => {
  onLogs((call) => {
    if (spanOf(call) > 10) return rpcError(call, -32600, "block range is too wide");
    const isLate = Number(call.params[0].fromBlock) > minted;
    return isLate ? rpcError(call, -32005, "query returned more than 10000 results") : undefined;
  });
  await expect(rowsOf(art, { tokenId: "3-4" })).rejects.toThrow(/did not give the logs/);
  expect(JSON.parse(readFileSync(progressFile, "utf8")).ledger.owners).toHaveLength(2);
  proxy.intercept = undefined;
  expect(await rowsOf(art, { tokenId: "3-4" })).toEqual([`${A},2`]);
});

test("an ERC-20 with a minimum and exclusions, which allowlist build then reads", async () => {
  folder.write({ "team.txt": A.toLowerCase() });
  const options = { cwd: folder.path };
  const args = ["snapshot", coin.address, "--out", out, "--rpc-url", chain.url];
  const snapshot = await coldmintJson([...args, "--min-balance", "1.25", "--exclude", "team.txt"], options);
  expect(snapshot).toMatchObject({ standard: "erc20", holders: 1, leftOut: 2, total: "1250", checked: true });
  const build = ["allowlist", "build", out, "--out", "list", "--decimals", "3"];
  expect(await coldmintJson(build, options)).toMatchObject({ entries: 1, totalQuota: "1250" });
});

test.each([
  [-32600, "Under the Free tier plan, you can make eth_getLogs requests with up to a 10 block range.", 400],
  [-32005, "query returned more than 10000 results", 200],
  [-32602, "range 1000000 exceeds limit of 10000", 200],
  [-32000, "Maximum allowed number of requested blocks is 1000", 200],
  [-32600, "block range is too wide", 200],
])("survives %i: %s", async (code, message, status) => {
  onLogs((call) => (spanOf(call) > 10 ? rpcError(call, code, message, status) : undefined));
  expect(await rowsOf(coin)).toEqual(COIN_ROWS);
  expect(proxy.calls.filter(({ method }) => method === "eth_getLogs").length).toBeLessThan(10);
});

test("waits out rate limits on every method, without narrowing its range", async () => {
  const seen = new Set<string>();
  proxy.intercept = (call) =>
    seen.size < seen.add(call.method).size ? rpcError(call, 429, "compute units exceeded", 429) : undefined;
  expect(await rowsOf(coin)).toEqual(COIN_ROWS);
  const [refused, ...served] = proxy.calls.filter(({ method }) => method === "eth_getLogs").map(spanOf);
  expect(served).toEqual([refused]);
});

test("gives up on a block that the provider will not serve", async () => {
  onLogs((call) => rpcError(call, -32005, "query returned more than 10000 results"));
  await expect(rowsOf(coin)).rejects.toThrow(/did not give the logs of block 4 .*another RPC/);
});

test("resumes after a kill, at the block that it began with", async () => {
  const firstBlocks = () =>
    proxy.calls
      .filter(({ method }) => method === "eth_getLogs")
      .map(({ params }) => Number(params[0].fromBlock));
  onLogs((call) => {
    if (spanOf(call) > 10) return rpcError(call, -32600, "block range is too wide");
    return Number(call.params[0].fromBlock) > minted ? new Promise(() => {}) : undefined;
  });
  const { child, done } = startColdmint(["snapshot", coin.address, "--out", out, "--rpc-url", proxy.url]);
  await until(() => firstBlocks().some((block) => block > minted), "the scan to pass the mint");
  child.kill("SIGKILL");
  await done;
  expect(existsSync(out)).toBe(false);

  const id = await chain.client.snapshot();
  await coin.write(OWNER.address, "move", [A, C, 5n]);
  Object.assign(proxy, { intercept: undefined, calls: [] });
  expect(await rowsOf(coin)).toEqual(COIN_ROWS);
  expect(firstBlocks()[0]).toBeGreaterThan(7);
  expect(existsSync(progressFile)).toBe(false);
  await chain.client.revert({ id });
});

test("refuses logs that miss a transfer, unless told to take the chain's balances", async () => {
  dropLog(2);
  await expect(rowsOf(coin)).rejects.toThrow(/do not add up .* 1 holder.*`balances: chain`/);
  expect(existsSync(out)).toBe(false);
  expect(await rowsOf(coin, { balances: "chain" })).toEqual(COIN_ROWS);
});

test("refuses logs that miss a whole holder", async () => {
  dropLog(3);
  await expect(rowsOf(coin)).rejects.toThrow(/have 1001.25, and the token's totalSupply is 1001.251/);
});

test("starts again once a --from-block that was too late is left out", async () => {
  for (const tokenId of [undefined, 1n]) {
    const late = { tokenId, fromBlock: await chain.client.getBlockNumber() };
    await expect(rowsOf(editions, late)).rejects.toThrow(/check `fromBlock`/);
  }
  expect(await rowsOf(editions, { tokenId: 1n })).toEqual([`${A},10`]);
});

test("an RPC without old state is refused, unless the check is turned off", async () => {
  proxy.intercept = (call) =>
    /^eth_(call|getCode)$/.test(call.method) && call.params[1] !== "latest"
      ? rpcError(call, -32000, "missing trie node")
      : undefined;
  await expect(rowsOf(art, { block: minted })).rejects.toThrow(/archive node/);
  expect(await rowsOf(art, { block: minted, balances: "unchecked" })).toEqual([`${A},4`]);
});

test("names a wrong token, block or flag", async () => {
  await expect(rowsOf({ address: A })).rejects.toThrow(/no contract at/);
  await expect(rowsOf(coin, { block: 9999n })).rejects.toThrow(/has not been mined/);
  await expect(rowsOf(coin, { block: 1n })).rejects.toThrow(/start at block 4/);
  await expect(rowsOf(coin, { tokenId: 1n })).rejects.toThrow(/`tokenId` is for an ERC-721 or ERC-1155/);
  for (const tokenId of ["5-1", "", "1,,2", "1-", [], -1n, 2n ** 256n])
    await expect(rowsOf(art, { tokenId })).rejects.toThrow(/`tokenId` has .* such as 1-100,205/);
  await expect(rowsOf(art, { tokenId: "2,9" })).rejects.toThrow(/None of the chosen ids has an owner/);
});
