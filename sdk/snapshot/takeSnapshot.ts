import { rmSync } from "node:fs";
import { type Address, type Client, getAddress, type Hex, zeroAddress } from "viem";
import { getBlock, getBlockNumber, getCode } from "viem/actions";
import { parseAmount, sum, toDecimal } from "../amounts.ts";
import { isUnreachable } from "../chain/failures.ts";
import { readAll, tryReadAll } from "../chain/readAll.ts";
import { scanLogs } from "../chain/scanLogs.ts";
import { ColdmintError, summarize } from "../errors.ts";
import { replaceFile } from "../files/atomic.ts";
import type { Reporter } from "../reporter.ts";
import { csvLine, firstFew, plural } from "../text.ts";
import { type Progress, progressFileOf, readProgress, writeProgress } from "./progressFile.ts";
import { type TokenKind, tokenKindOf } from "./tokenKind.ts";

export type SnapshotOptions = {
  token: Address;
  out: string;
  block?: bigint;
  fromBlock?: bigint;
  tokenId?: bigint;
  /** In whole units. */
  minBalance?: string;
  exclude: Address[];
  /** "logs" is checked against `balanceOf`. "chain" takes what `balanceOf` says, and "unchecked" never asks. */
  balances: "logs" | "chain" | "unchecked";
};

type Snapshot = Pick<TokenKind, "standard" | "decimals"> & {
  block: bigint;
  holders: number;
  total: bigint;
  leftOut: number;
  checked: boolean;
};

const READS_AT_ONCE = 1000;

/** Writes a token's holders at a block as a CSV. An interrupted run goes on where it stopped. */
export async function takeSnapshot(
  client: Client,
  options: SnapshotOptions,
  reporter: Reporter,
): Promise<Snapshot> {
  const kind = await tokenKindOf(client, options.token);
  if (options.tokenId !== undefined && kind.standard !== "erc1155")
    throw new ColdmintError(`--token-id is for an ERC-1155, and this is an ${kind.standard}. Leave it out.`);
  const least = parseAmount(options.minBalance ?? "0", kind.decimals, "--min-balance");
  const progressFile = progressFileOf(options.out);

  const progress = await resumeOrStart(client, options, progressFile, reporter);
  await replayTransfers(client, kind, options, progress, progressFile, reporter);
  if ((await blockHashOf(client, progress.block)) !== progress.blockHash) {
    rmSync(progressFile);
    throw new ColdmintError(
      `Block ${progress.block} was replaced during the snapshot. Run it again, with a --block that is final.`,
    );
  }
  if (options.balances !== "unchecked") await checkAgainstChain(client, kind, options, progress, reporter);

  const totals = new Map<Address, bigint>();
  for (const [key, balance] of progress.balances) {
    const [holder] = keyParts(key);
    if (balance < 0n)
      throw new ColdmintError(`${holder} sent more than it received. ${missingLogs(options)}`);
    if (balance) totals.set(holder, (totals.get(holder) ?? 0n) + balance);
  }
  const excluded = new Set(options.exclude.map((address) => address.toLowerCase()));
  const rows = [...totals].filter(([holder, balance]) => balance >= least && !excluded.has(holder));
  rows.sort(([a, ofA], [b, ofB]) => (ofA === ofB ? (a < b ? -1 : 1) : ofA > ofB ? -1 : 1));

  replaceFile(
    options.out,
    [
      ["address", "balance"],
      ...rows.map(([holder, balance]) => [getAddress(holder), toDecimal(balance, kind.decimals)]),
    ].map(csvLine),
  );
  rmSync(progressFile, { force: true });
  const { standard, decimals } = kind;
  const total = sum(rows.map(([, balance]) => balance));
  return {
    standard,
    decimals,
    block: progress.block,
    holders: rows.length,
    total,
    leftOut: totals.size - rows.length,
    checked: options.balances !== "unchecked",
  };
}

async function resumeOrStart(
  client: Client,
  options: SnapshotOptions,
  file: string,
  reporter: Reporter,
): Promise<Progress> {
  const subject = [
    client.chain?.id,
    options.token,
    options.tokenId ?? "all",
    options.fromBlock ?? "first",
  ].join("/");
  const latest = await getBlockNumber(client, { cacheTime: 0 });
  const saved = readProgress(file);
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
    throw new ColdmintError(`Block ${block} has not been mined: the latest is ${latest}. Check --block.`);
  const fromBlock = options.fromBlock ?? (await firstBlockOf(client, options.token, latest));
  if (fromBlock > block)
    throw new ColdmintError(
      `The token's logs start at block ${fromBlock}, after block ${block}. Check --block.`,
    );
  return {
    subject,
    block,
    blockHash: await blockHashOf(client, block),
    fromBlock,
    nextBlock: fromBlock,
    balances: new Map(),
  };
}

async function replayTransfers(
  client: Client,
  kind: TokenKind,
  options: SnapshotOptions,
  progress: Progress,
  file: string,
  reporter: Reporter,
): Promise<void> {
  const { balances, block, fromBlock } = progress;
  let saveAt = 0;
  try {
    for await (const page of scanLogs(client, {
      address: options.token,
      topics: [kind.topics],
      fromBlock: progress.nextBlock,
      toBlock: block,
      ifPruned:
        "Pass --from-block with the block in which the token was created, which an explorer shows. If the RPC lacks that too, use one that keeps all history.",
    })) {
      for (const { from, to, amount, tokenId = 0n } of kind.movementsIn(page.logs)) {
        if ((options.tokenId ?? tokenId) !== tokenId) continue;
        for (const [holder, change] of [
          [from, -amount],
          [to, amount],
        ] as const) {
          const key = `${holder.toLowerCase()}/${tokenId}`;
          if (holder !== zeroAddress) balances.set(key, (balances.get(key) ?? 0n) + change);
        }
      }
      progress.nextBlock = page.toBlock + 1n;
      reporter.progress(
        "Reading transfers",
        Number(progress.nextBlock - fromBlock),
        Number(block - fromBlock) + 1,
      );
      if (Date.now() < saveAt) continue;
      const started = Date.now();
      writeProgress(file, progress);
      // Saving takes at most a twentieth of the time, however many holders there are.
      saveAt = Date.now() + 20 * (Date.now() - started);
    }
  } finally {
    writeProgress(file, progress);
  }
}

async function checkAgainstChain(
  client: Client,
  kind: TokenKind,
  options: SnapshotOptions,
  { balances, block }: Progress,
  reporter: Reporter,
): Promise<void> {
  const keys = [...balances.keys()];
  const differing: string[] = [];
  for (let at = 0; at < keys.length; at += READS_AT_ONCE) {
    const some = keys.slice(at, at + READS_AT_ONCE);
    const actual = await readAll<bigint[]>(
      client,
      some.map((key) => kind.balanceRead(...keyParts(key))),
      block,
    ).catch((cause: unknown) => {
      if (isUnreachable(cause)) throw cause;
      throw new ColdmintError(
        `The RPC cannot tell balances at block ${block} (${summarize(cause)}). Use an archive node, or skip the check with --balances unchecked.`,
        { cause },
      );
    });
    for (const [position, key] of some.entries()) {
      if (actual[position] !== balances.get(key)) differing.push(keyParts(key)[0]);
      balances.set(key, actual[position] as bigint);
    }
    reporter.progress("Checking balances", at + some.length, keys.length);
  }
  if (differing.length && options.balances === "logs") {
    throw new ColdmintError(
      `The transfers do not add up to the chain's balance for ${plural(differing.length, "holder")}: ${firstFew(differing)}. If the token changes balances without transfers, take the chain's with --balances chain. ${missingLogs(options)}`,
    );
  }

  // Only the supply shows a holder whom no log named.
  const [supply, atZero = 0n] = await tryReadAll(
    client,
    [kind.supplyRead(options.tokenId), kind.balanceRead(zeroAddress, options.tokenId ?? 0n)],
    block,
  );
  const held = sum([...balances.values()]);
  if (supply === undefined || supply === held || supply === held + (atZero as bigint)) return;
  const mismatch = `The holders have ${toDecimal(held, kind.decimals)}, and the token's totalSupply is ${toDecimal(supply as bigint, kind.decimals)}.`;
  if (options.balances === "chain") return reporter.warn(mismatch);
  throw new ColdmintError(
    `${mismatch} If the token counts its supply in its own way, pass --balances chain. ${missingLogs(options)}`,
  );
}

function missingLogs({ out }: SnapshotOptions): string {
  return `If logs are missing, check --from-block, or delete ${progressFileOf(out)} and use another RPC.`;
}

/** The block in which the contract was made, by bisection. An RPC without old state starts from 0. */
async function firstBlockOf(client: Client, address: Address, latest: bigint): Promise<bigint> {
  let [low, high] = [0n, latest];
  try {
    while (low < high) {
      const middle = (low + high) / 2n;
      if (await getCode(client, { address, blockNumber: middle })) high = middle;
      else low = middle + 1n;
    }
    return low;
  } catch (error) {
    if (isUnreachable(error)) throw error;
    return 0n;
  }
}

async function blockHashOf(client: Client, blockNumber: bigint): Promise<Hex> {
  return (await getBlock(client, { blockNumber })).hash;
}

function keyParts(key: string): [holder: Address, tokenId: bigint] {
  return [key.slice(0, 42) as Address, BigInt(key.slice(43))];
}
