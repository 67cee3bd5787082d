import type { Client, Hex } from "viem";
import { getBlock, getBlockNumber, getCode } from "viem/actions";
import { isUnreachable } from "../chain/failures.ts";
import { firstBlockOf } from "../chain/firstBlockOf.ts";
import { scanLogs } from "../chain/scanLogs.ts";
import { ColdmintError } from "../errors.ts";
import type { Reporter } from "../reporter.ts";
import type { Storage } from "../storage/types.ts";
import { option } from "../wording.ts";
import { EDITION_TOPICS, emptyLedger, recordEditions, recordLog, recordOwners, TALLIES } from "./ledger.ts";
import type { Probe } from "./probeToken.ts";
import { type Progress, progressFileOf, readProgress, writeProgress } from "./progressFile.ts";
import { TokenIds } from "./tokenIds.ts";
import type { SnapshotOptions } from "./types.ts";

/** Adds up a token's logs up to the snapshot's block. An interrupted run resumes where it stopped. */
export async function scanToken(
  client: Client,
  storage: Storage,
  probe: Probe,
  options: SnapshotOptions,
  reporter: Reporter,
): Promise<Progress> {
  const file = progressFileOf(options.out);
  const progress = await resumeOrStart(client, options, await readProgress(storage, file), reporter);
  const save = (): Promise<void> => writeProgress(storage, file, progress);
  await replayTransfers(client, probe, options, progress, save, reporter);
  if ((await blockHashOf(client, progress.block)) !== progress.blockHash) {
    await storage.remove(file);
    throw new ColdmintError(
      `Block ${progress.block} was replaced by a reorg during the snapshot. Run it again, and set ${option("block")} to a finalized block.`,
      { code: "SnapshotBlockReorged", values: { block: progress.block }, option: "block" },
    );
  }
  return progress;
}

/** Whether the token was transferred before `fromBlock`, as far as the RPC can tell. */
export async function startsTooLate(client: Client, options: SnapshotOptions): Promise<boolean> {
  const { token: address, fromBlock, tokenId } = options;
  if (!fromBlock) return false;
  const [toBlock, ledger] = [fromBlock - 1n, emptyLedger()];
  try {
    if (!(await getCode(client, { address, blockNumber: toBlock }))) return false;
    const first = await firstBlockOf(client, address, toBlock);
    for await (const { logs } of scanLogs(client, { address, fromBlock: first, toBlock })) {
      recordEditions(ledger, logs, TokenIds.parse(tokenId));
      for (const log of logs) recordLog(ledger, log);
      if (TALLIES.some((name) => ledger[name].size)) return true;
    }
  } catch (error) {
    if (isUnreachable(error)) throw error;
  }
  return false;
}

async function resumeOrStart(
  client: Client,
  options: SnapshotOptions,
  saved: Progress | undefined,
  reporter: Reporter,
): Promise<Progress> {
  const subject = [
    client.chain?.id,
    options.token,
    TokenIds.parse(options.tokenId) ?? "all",
    options.fromBlock ?? "first",
  ].join("/");
  const latest = await getBlockNumber(client, { cacheTime: 0 });
  const isSame = saved?.subject === subject && (options.block ?? saved.block) === saved.block;
  if (
    saved &&
    isSame &&
    saved.block <= latest &&
    (await blockHashOf(client, saved.block)) === saved.blockHash
  ) {
    reporter.note(`Resuming the snapshot of block ${saved.block} from block ${saved.nextBlock}.`);
    return saved;
  }

  const block = options.block ?? latest;
  if (block > latest)
    throw new ColdmintError(
      `Block ${block} has not been mined: the latest is ${latest}. Check ${option("block")}.`,
      { code: "SnapshotBlockNotMined", values: { block, latest }, option: "block" },
    );
  const fromBlock = options.fromBlock ?? (await firstBlockOf(client, options.token, latest));
  if (fromBlock > block)
    throw new ColdmintError(
      `The token's logs start at block ${fromBlock}, after block ${block}. Check ${option("block")}.`,
      { code: "SnapshotBlockTooEarly", values: { fromBlock, block }, option: "block" },
    );
  return {
    subject,
    block,
    blockHash: await blockHashOf(client, block),
    fromBlock,
    nextBlock: fromBlock,
    ledger: emptyLedger(),
  };
}

async function replayTransfers(
  client: Client,
  probe: Probe,
  options: SnapshotOptions,
  progress: Progress,
  save: () => Promise<void>,
  reporter: Reporter,
): Promise<void> {
  const { ledger, block, fromBlock } = progress;
  const { hasEditions, decimals, hasNftBalance } = probe;
  const ids = TokenIds.parse(options.tokenId);
  let saveAt = 0;
  try {
    for await (const page of scanLogs(client, {
      address: options.token,
      topics: hasEditions ? [EDITION_TOPICS] : undefined,
      fromBlock: progress.nextBlock,
      toBlock: block,
      ifPruned: `Pass ${option("fromBlock")} with the block in which the token was created, which an explorer shows. If the RPC lacks that too, use one that keeps all history.`,
    })) {
      if (hasEditions) recordEditions(ledger, page.logs, ids);
      else {
        // This comes first because it may throw, and the tallies that are then saved must not have half of a page.
        if (ids) for (const log of page.logs) recordOwners(ledger, log, ids, !!decimals || hasNftBalance);
        for (const log of page.logs) recordLog(ledger, log);
      }
      progress.nextBlock = page.toBlock + 1n;
      reporter.progress(
        "Reading transfers",
        Number(progress.nextBlock - fromBlock),
        Number(block - fromBlock) + 1,
      );
      if (Date.now() < saveAt) continue;
      const started = Date.now();
      await save();
      // Saving takes at most a twentieth of the time, however many holders there are.
      saveAt = Date.now() + 20 * (Date.now() - started);
    }
  } finally {
    await save();
  }
}

async function blockHashOf(client: Client, blockNumber: bigint): Promise<Hex> {
  return (await getBlock(client, { blockNumber })).hash;
}
