import { existsSync, readFileSync } from "node:fs";
import type { Hex } from "viem";
import { replaceFile } from "../node/disk/atomic.ts";
import { FORMAT_VERSION, parseStored } from "../stored.ts";
import { toJson } from "../text.ts";
import { emptyLedger, type Ledger, TALLIES } from "./ledger.ts";

/** How far a snapshot has come. `subject` names the chain, token, edition and given first block. */
export type Progress = {
  subject: string;
  block: bigint;
  blockHash: Hex;
  fromBlock: bigint;
  nextBlock: bigint;
  ledger: Ledger;
};

type Stored = Record<"subject" | "block" | "fromBlock" | "nextBlock", string> & {
  blockHash: Hex;
  ledger?: Record<(typeof TALLIES)[number], [string, string][]> & { named: string[] };
};

export function progressFileOf(out: string): string {
  return `${out}.progress.json`;
}

export function missingLogs(out: string): string {
  return `If logs are missing, check --from-block, or delete ${progressFileOf(out)} and use another RPC.`;
}

export function readProgress(file: string): Progress | undefined {
  if (!existsSync(file)) return undefined;
  const stored = parseStored<Stored>(readFileSync(file, "utf8"), file, "Delete it to start again.");
  const ledger = { ...emptyLedger(), named: new Set(stored.ledger?.named) };
  for (const name of TALLIES)
    for (const [key, balance] of stored.ledger?.[name] ?? []) ledger[name].set(key, BigInt(balance));
  return {
    subject: stored.subject,
    block: BigInt(stored.block),
    blockHash: stored.blockHash,
    fromBlock: BigInt(stored.fromBlock),
    // A file without a ledger comes from a scan of fewer events. Its block is kept, and its logs are read again.
    nextBlock: BigInt(stored.ledger ? stored.nextBlock : stored.fromBlock),
    ledger,
  };
}

export function writeProgress(file: string, progress: Progress): void {
  const ledger = Object.fromEntries(Object.entries(progress.ledger).map(([name, all]) => [name, [...all]]));
  replaceFile(file, toJson({ version: FORMAT_VERSION, ...progress, ledger }, 0));
}
