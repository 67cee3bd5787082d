// Reads what only a drop's logs record: where it was created, and which lists it has had. An RPC may not have those
// logs, and that must not lock an owner out of their drop. So a search that fails only warns.

import {
  type Address,
  type Client,
  encodeEventTopics,
  type Hex,
  type Log,
  parseEventLogs,
  type Transaction,
  zeroAddress,
  zeroHash,
} from "viem";
import { getBlock, getBlockNumber, getTransaction } from "viem/actions";
import { max } from "../amounts.ts";
import { isPruned, isUnreachable } from "../chain/failures.ts";
import { firstBlockOf } from "../chain/firstBlockOf.ts";
import { scanLogs } from "../chain/scanLogs.ts";
import { ColdmintError } from "../errors.ts";
import { dropAbi } from "../generated/abis.ts";
import type { Reporter } from "../reporter.ts";

/** Where a drop was created. If that was not found, `block` is a lower bound, and the hashes may be zero. */
export type Origin = {
  block: bigint;
  blockHash: Hex;
  transactionHash: Hex;
  transaction?: Pick<Transaction, "from" | "to" | "nonce" | "input">;
  /** The reserve at deployment. The contract keeps only what is left of it. */
  reserve?: bigint;
};

export type StageRoot = { stage: string; root: Hex };

type MinedLog = Log<bigint, number, false>;

/** Some providers return only ten blocks of logs at a time, so a search of the whole chain would take days. */
const MAX_PAGES = 1000;
const FIRST_WINDOW = 10_000n;
const USE_ANOTHER_RPC = "Adopt the drop again with an RPC that keeps all logs.";

/** Finds the drop's creation. `statedBlock` is the deploy block according to the drop's site. */
export async function findOrigin(
  client: Client,
  address: Address,
  statedBlock: bigint | undefined,
  reporter: Reporter,
): Promise<Origin> {
  const latest = await getBlockNumber(client, { cacheTime: 0 });
  // The site's block is trusted only until the logs contradict it.
  let lowerBound = statedBlock !== undefined && statedBlock <= latest ? statedBlock : 0n;
  try {
    let origin = lowerBound ? await originIn(client, address, lowerBound) : undefined;
    if (origin) return origin;
    lowerBound = 0n;
    const firstWithCode = await firstBlockOf(client, address, latest);
    origin = firstWithCode ? await originIn(client, address, firstWithCode) : undefined;
    origin ??= await searchBackwards(client, address, latest, reporter);
    if (origin) return origin;
    throw new ColdmintError("The RPC's logs do not include it.", { code: "CreationNotInLogs" });
  } catch (error) {
    if (!(error instanceof ColdmintError)) throw error;
    reporter.warn({
      code: "AdoptCreationNotFound",
      values: { fromBlock: lowerBound, cause: error.code },
      option: "rpcUrl",
      message: `The drop's creation was not found, so its history will be read from block ${lowerBound} on. ${error.message.trim()} ${USE_ANOTHER_RPC}`,
    });
  }
  const block = lowerBound ? await getBlock(client, { blockNumber: lowerBound }).catch(() => {}) : undefined;
  return { block: lowerBound, blockHash: block?.hash ?? zeroHash, transactionHash: zeroHash };
}

/** Each root that a stage has had, oldest first, as far as the RPC's logs go. */
export async function findPastRoots(
  client: Client,
  address: Address,
  origin: Origin,
  reporter: Reporter,
): Promise<StageRoot[]> {
  const roots: StageRoot[] = [];
  if (origin.transactionHash === zeroHash) return roots;
  const [fromBlock, toBlock] = [origin.block, await getBlockNumber(client, { cacheTime: 0 })];
  const topics = encodeEventTopics({ abi: dropAbi, eventName: "StageSet" });
  let pages = 0;
  try {
    for await (const page of scanLogs(client, { address, topics, fromBlock, toBlock, ifPruned: "" })) {
      for (const { args } of parseEventLogs({ abi: dropAbi, eventName: "StageSet", logs: page.logs }))
        if (args.settings.root !== zeroHash)
          roots.push({ stage: args.settings.name, root: args.settings.root });
      reporter.progress(
        "Reading logs",
        Number(page.toBlock - fromBlock) + 1,
        Number(toBlock - fromBlock) + 1,
      );
      if (++pages >= MAX_PAGES && page.toBlock < toBlock) throw tooSlowError();
    }
  } catch (error) {
    if (!(error instanceof ColdmintError)) throw error;
    reporter.warn({
      code: "AdoptPastListsUnknown",
      values: { cause: error.code },
      option: "rpcUrl",
      message: `Lists that are no longer live may be missing, unless the site has them. ${error.message.trim()} ${USE_ANOTHER_RPC}`,
    });
  }
  return roots;
}

/** Searches the logs, for an RPC without historical state. It starts at the newest block, since a drop is much younger than its chain. */
async function searchBackwards(
  client: Client,
  address: Address,
  latest: bigint,
  reporter: Reporter,
): Promise<Origin | undefined> {
  const topics = encodeEventTopics({
    abi: dropAbi,
    eventName: "OwnershipTransferred",
    args: { previousOwner: zeroAddress },
  });
  let [toBlock, window, pages] = [latest, FIRST_WINDOW, 0];
  let hasHitPrunedLogs = false;
  while (toBlock >= 0n) {
    const fromBlock = max(0n, toBlock - window + 1n);
    try {
      for await (const { logs } of scanLogs(client, { address, topics, fromBlock, toBlock, ifPruned: "" })) {
        if (logs[0]) return await originIn(client, address, logs[0].blockNumber);
        reporter.progress("Looking for the drop's creation", ++pages, MAX_PAGES);
        if (pages >= MAX_PAGES) throw tooSlowError();
      }
      toBlock = fromBlock - 1n;
      if (!hasHitPrunedLogs) window *= 2n;
    } catch (error) {
      // The creation may lie in the part of this window that the RPC still has.
      if (!isPruned(error) || fromBlock === toBlock) throw error;
      [window, hasHitPrunedLogs] = [(toBlock - fromBlock + 1n) / 2n, true];
    }
  }
  return undefined;
}

/** Returns undefined if the drop was not created in this block. Only its creation transfers ownership from zero. */
async function originIn(client: Client, address: Address, block: bigint): Promise<Origin | undefined> {
  const logs: MinedLog[] = [];
  for await (const page of scanLogs(client, { address, fromBlock: block, toBlock: block, ifPruned: "" }))
    logs.push(...page.logs);
  const args = { previousOwner: zeroAddress };
  const [creation] = parseEventLogs({ abi: dropAbi, eventName: "OwnershipTransferred", args, logs });
  if (!creation) return undefined;
  const [supply] = parseEventLogs({ abi: dropAbi, eventName: "MaxSupplySet", logs });
  const { blockHash, transactionHash, transactionIndex } = creation;
  // A node prunes its index of transaction hashes long before it prunes the blocks.
  const transaction = await getTransaction(client, { hash: transactionHash })
    .catch(() => getTransaction(client, { blockNumber: block, index: transactionIndex }))
    .catch((error: unknown) => {
      if (isUnreachable(error)) throw error;
      return undefined;
    });
  return { block, blockHash, transactionHash, transaction, reserve: supply?.args.reserveLeft };
}

function tooSlowError(): ColdmintError {
  return new ColdmintError("The RPC returns the logs of too few blocks at a time.", {
    code: "LogSearchTooSlow",
  });
}
