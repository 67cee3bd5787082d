import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { getAddress, pad } from "viem";
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import { HOT, OWNER, STRANGER, startChain, type TestChain } from "../../e2e/support/chain.ts";
import { coldmintJson, scratchFolder } from "../../e2e/support/command.ts";
import { deploySafe } from "../../e2e/support/safe.ts";
import { proxyRpc, rpcError } from "../../e2e/support/servers.ts";
import { connect } from "../chain/connect.ts";
import { disk } from "../node/disk/disk.ts";
import { silent } from "../reporter.ts";
import { codeKindsOf } from "./codeKinds.ts";
import { takeSnapshot } from "./takeSnapshot.ts";

const DEAD = getAddress(pad("0xdead", { size: 20 }));
const folder = scratchFolder();
const out = join(folder.path, "holders.csv");
const progressFile = `${out}.progress.json`;
let chain: TestChain;
let proxy: Awaited<ReturnType<typeof proxyRpc>>;
let warnings: string[];

beforeAll(async () => {
  chain = await startChain();
  proxy = await proxyRpc(chain.url);
});
beforeEach(() => {
  Object.assign(proxy, { intercept: undefined, calls: [] });
  for (const file of [out, progressFile]) rmSync(file, { force: true });
});
afterAll(async () => {
  await Promise.all([proxy.stop(), chain.stop()]);
  folder.remove();
});

const deploy = (name) => chain.deploy(name.startsWith("snapshot") ? `${name}.sol/Case` : `odd.sol/${name}`);
const written = () => readFileSync(out, "utf8").trim().split("\n").slice(1);
/** The rows, without their addresses' leading zeros. */
async function rowsOf({ address }, options = {}) {
  warnings = [];
  const all = { token: address, out, exclude: [], balances: "logs", ...options };
  await takeSnapshot(await connect(proxy.url), disk, all, {
    ...silent,
    warn: ({ message }) => warnings.push(message),
  });
  return written().join(" ").toLowerCase().replace(/0x0*/g, "");
}

test.each([
  ["snapshot-short", "a1,4 b2,3 c3,2", /^$/],
  ["snapshot-empty", "a1,1 b2,1", /no supply/],
  ["snapshot-unclaimable", "dead,2 a1,1", /1 burn address holding 2: 0x0+dEaD/],
  ["SaysItTwice", "a1,3", /^$/],
  ["NetSupply", "a1,3 dead,1", /burn address/],
  ["Punks", "a1,2 b2,1", /^$/],
  ["Kitties", "a1,2 b2,1", /^$/],
  ["Denier", "a1,2 b2,1", /no supply/],
  ["Mirrored", "a1,3", /take a snapshot of 0x0+b2/i],
])("%s is read in every mode", async (name, rows, warning) => {
  const token = await deploy(name);
  for (const balances of ["unchecked", "chain", "logs"]) expect(await rowsOf(token, { balances })).toBe(rows);
  expect(warnings.join()).toMatch(warning);
});

test("holders are found by mint events of the token's own", async () => {
  const token = await deploy("OwnMint");
  await expect(rowsOf(token, { balances: "unchecked" })).rejects.toThrow(
    /totalSupply is 3.*`balances: chain`/,
  );
  for (const balances of ["chain", "logs"])
    expect(await rowsOf(token, { balances })).toBe(`a1,2 ${"1234567890".repeat(4)},1`);
});

test("a sum that is not the supply fails in every mode, unless ignoreSupply is set", async () => {
  const token = await deploy("SilentMint");
  for (const balances of ["unchecked", "chain", "logs"])
    await expect(rowsOf(token, { balances })).rejects.toThrow(/have 2, and the token's totalSupply is 3/);
  expect(existsSync(out)).toBe(false);
  expect(await rowsOf(token, { ignoreSupply: true })).toBe("a1,2");
  expect(warnings.join()).toMatch(/totalSupply is 3/);
});

test("an ERC-404 gives coins or NFTs, and never a mixture", async () => {
  const [first, proud] = [await deploy("First404"), await deploy("Proud404")];
  expect(await rowsOf(first)).toBe("a1,2.5 b2,0.5");
  expect(warnings.join()).toMatch(/`count: nfts`/);
  await expect(rowsOf(first, { count: "nfts" })).rejects.toThrow(/`balances: unchecked`/);
  expect(await rowsOf(first, { count: "nfts", balances: "unchecked" })).toBe("a1,2");
  await expect(rowsOf(proud, { balances: "chain" })).rejects.toThrow(/`count: coins` or `count: nfts`/);
  expect(await rowsOf(proud, { count: "coins" })).toBe("a1,2.5 b2,0.5");
  expect(await rowsOf(proud, { count: "nfts" })).toBe("a1,2");
});

test("an amount is never taken for a chosen id", async () => {
  const [kitties, punks, proud] = [await deploy("Kitties"), await deploy("Punks"), await deploy("Proud404")];
  await expect(rowsOf(kitties, { tokenId: 3n })).rejects.toThrow(/ownerOf.*`balances: unchecked`/);
  expect(await rowsOf(kitties, { tokenId: 3n, balances: "unchecked" })).toBe("b2,1");
  await expect(rowsOf(punks, { tokenId: 1n })).rejects.toThrow(/without ids/);
  const everyId = { tokenId: `2-${10n ** 19n}`, count: "nfts", balances: "unchecked" };
  expect(await rowsOf(proud, everyId)).toBe("a1,1");
  expect(warnings.join()).toMatch(/Left out 9,999,999,999,999,999,998 ids without an owner/);
});

test("coins without decimals() are not mistaken for NFTs", async () => {
  const token = await deploy("Bare404");
  await expect(rowsOf(token, { balances: "chain" })).rejects.toThrow(/`count: coins` and `balances: chain`/);
  expect(await rowsOf(token, { balances: "chain", count: "coins" })).toBe("a1,2500000000000000000");
  expect(warnings.join()).toMatch(/smallest unit/);
});

test("a late --from-block is noticed without a supply", async () => {
  const token = await deploy("Denier");
  await token.write(OWNER.address, "mint", [HOT.address, 4n]);
  const fromBlock = await chain.client.getBlockNumber();
  await expect(rowsOf(token, { fromBlock })).rejects.toThrow(/Leave out `fromBlock`/);
});

test("a progress file without a ledger is read again, to its own block", async () => {
  const token = await deploy("Denier");
  const { number, hash } = await chain.client.getBlock();
  await token.write(OWNER.address, "mint", [HOT.address, 4n]);
  const blocks = { block: `${number}`, fromBlock: `${number}`, nextBlock: `${number + 1n}`, blockHash: hash };
  const subject = `31337/${token.address}/all/first`;
  writeFileSync(progressFile, JSON.stringify({ version: 1, subject, ...blocks, balances: [] }));
  expect(await rowsOf(token)).toBe("a1,2 b2,1");
});

test("--wallets-only keeps Safes and smart accounts, by their code at the block", async () => {
  const [token, account, burner] = [
    await deploy("Denier"),
    await deploy("Account"),
    await deploy("GasBurner"),
  ];
  const safe = await deploySafe(chain, OWNER.address);
  await chain.client.setCode({ address: HOT.address, bytecode: `0xef0100${account.address.slice(2)}` });
  const kept = [safe.address, account.address, HOT.address, STRANGER.address];
  for (const [at, holder] of [...kept, DEAD, token.address, token.address, burner.address].entries())
    await token.write(OWNER.address, "mint", [holder, BigInt(10 + at)]);
  const block = await chain.client.getBlockNumber();
  await chain.client.mine({ blocks: 1 });
  await chain.client.setCode({ address: STRANGER.address, bytecode: "0x00" });

  const args = ["snapshot", token.address, "--out", out, "--rpc-url", chain.url, "--block", `${block}`];
  expect(await coldmintJson([...args, "--wallets-only"])).toMatchObject({
    holders: 6,
    leftOut: 3,
    matchesSupply: false,
    burnAddresses: [{ address: DEAD, balance: "1" }],
    contracts: [
      { address: token.address, balance: "2" },
      { address: burner.address, balance: "1" },
    ],
  });
  expect(written()).toEqual(expect.arrayContaining(kept.map((address) => `${address},1`)));
});

test("code is read for thousands in a request, or singly where that is refused", async () => {
  const { address } = await deploy("Account");
  await chain.client.setCode({ address: HOT.address, bytecode: `0xef0100${address.slice(2)}` });
  const many = Array.from({ length: 3998 }, (_, at) => `0x${`${at}`.padStart(40, "7")}`);
  const client = await connect(proxy.url);
  proxy.calls = [];
  const kinds = await codeKindsOf(client, [address, ...many, HOT.address]);
  expect(kinds).toEqual(["contract", ...many.map(() => "none"), "delegated"]);
  expect(proxy.calls).toHaveLength(2);
  proxy.intercept = (call) => (call.method === "eth_call" ? rpcError(call, -32602, "no to") : undefined);
  expect(await codeKindsOf(client, [address, DEAD, HOT.address])).toEqual(["contract", "none", "delegated"]);
});
