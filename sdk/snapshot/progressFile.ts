import { existsSync, readFileSync } from "node:fs";
import type { Hex } from "viem";
import { replaceFile } from "../files/atomic.ts";
import { FORMAT_VERSION, parseStored } from "../stored.ts";
import { toJson } from "../text.ts";

/** How far a snapshot has come. `subject` names the chain, token, edition and given first block. */
export type Progress = {
  subject: string;
  block: bigint;
  blockHash: Hex;
  fromBlock: bigint;
  nextBlock: bigint;
  /** By "holder/tokenId". Anyone who ever held some stays in, so that the check asks about them too. */
  balances: Map<string, bigint>;
};

type Stored = Record<"subject" | "block" | "fromBlock" | "nextBlock", string> & {
  blockHash: Hex;
  balances: [string, string][];
};

export function progressFileOf(out: string): string {
  return `${out}.progress.json`;
}

export function readProgress(file: string): Progress | undefined {
  if (!existsSync(file)) return undefined;
  const stored = parseStored<Stored>(readFileSync(file, "utf8"), file, "Delete it to start again.");
  return {
    subject: stored.subject,
    block: BigInt(stored.block),
    blockHash: stored.blockHash,
    fromBlock: BigInt(stored.fromBlock),
    nextBlock: BigInt(stored.nextBlock),
    balances: new Map(stored.balances.map(([key, balance]) => [key, BigInt(balance)])),
  };
}

export function writeProgress(file: string, progress: Progress): void {
  replaceFile(file, toJson({ version: FORMAT_VERSION, ...progress, balances: [...progress.balances] }, 0));
}
