import type { Hex } from "viem";
import { readText } from "../storage/files.ts";
import type { Storage } from "../storage/types.ts";
import { FORMAT_VERSION, parseStored } from "../stored.ts";
import { toJson } from "../text.ts";
import { option } from "../wording.ts";
import { emptyLedger, type Ledger, TALLIES } from "./ledger.ts";

/** A snapshot's saved progress. `subject` identifies the chain, the token, the chosen ids and the requested first block. */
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
  ledger?: Record<(typeof TALLIES)[number], [string, string][]> & {
    named: string[];
    owners?: [string, string][];
  };
};

export function progressFileOf(out: string): string {
  return `${out}.progress.json`;
}

export function missingLogsAdvice(out: string): string {
  return `If logs are missing, check ${option("fromBlock")}, or delete ${progressFileOf(out)} and use another RPC.`;
}

export async function readProgress(storage: Storage, file: string): Promise<Progress | undefined> {
  const text = await readText(storage, file);
  if (text === undefined) return undefined;
  const stored = parseStored<Stored>(text, file, "Delete it to start again.");
  const ledger = {
    ...emptyLedger(),
    named: new Set(stored.ledger?.named),
    owners: new Map(stored.ledger?.owners),
  };
  for (const name of TALLIES)
    for (const [key, balance] of stored.ledger?.[name] ?? []) ledger[name].set(key, BigInt(balance));
  return {
    subject: stored.subject,
    block: BigInt(stored.block),
    blockHash: stored.blockHash,
    fromBlock: BigInt(stored.fromBlock),
    // A file without a ledger was written by an earlier release, which read fewer events. Its block is kept, and its logs are read again.
    nextBlock: BigInt(stored.ledger ? stored.nextBlock : stored.fromBlock),
    ledger,
  };
}

export function writeProgress(storage: Storage, file: string, progress: Progress): Promise<void> {
  const ledger = Object.fromEntries(Object.entries(progress.ledger).map(([name, all]) => [name, [...all]]));
  return storage.write(file, toJson({ version: FORMAT_VERSION, ...progress, ledger }, 0));
}
