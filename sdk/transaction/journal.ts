import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join, relative } from "node:path";
import type { ChainClient } from "../chain/connect.ts";
import { ColdmintError } from "../errors.ts";
import { replaceJson } from "../node/disk/atomic.ts";
import { FORMAT_VERSION, parseStored } from "../stored.ts";
import { toJson } from "../text.ts";
import type { Journal } from "./Outbox.ts";
import type { PendingTransaction } from "./types.ts";

/** What a run is asked to do. A rerun of the same job finds the journal that an interrupted one left. */
export type Job = { client: ChainClient; name: string; details?: unknown };

/** The lock that `deploy` and the owner's commands share. */
export function projectLockFile(folder: string, chainId: number): string {
  return join(folder, `.coldmint-${chainId}.lock`);
}

export function jobLockFile(folder: string, job: Job): string {
  return join(folder, `.coldmint-${fileNameOf(job)}.lock`);
}

/** A job's journal, in `.coldmint/`. The file exists only while the job is unfinished, and holds no key. */
export function journalIn(folder: string, job: Job): Journal {
  const file = join(folder, ".coldmint", `pending-${fileNameOf(job)}.json`);
  const location = relative(".", file);
  const fix =
    "It lists transactions that may have been sent. Look at the wallet's activity, and then delete it.";
  return {
    location,
    async read() {
      if (!existsSync(file)) return [];
      const text = readFileSync(file, "utf8");
      const { transactions } = parseStored<{ transactions?: PendingTransaction[] }>(text, location, fix);
      if (
        !Array.isArray(transactions) ||
        !transactions.every((one) => one?.account && one.hash && one.nextBlock)
      )
        throw new ColdmintError(`${location} is damaged. ${fix}`);
      return transactions;
    },
    async write(transactions) {
      if (transactions.length) replaceJson(file, { version: FORMAT_VERSION, transactions });
      else rmSync(file, { force: true });
    },
  };
}

/** The details are hashed, since they can be long. A fork can have a real chain's id, and gets files of its own. */
function fileNameOf({ client: { chain, fork }, name, details }: Job): string {
  const hash = createHash("sha256")
    .update(toJson([fork?.id, details]))
    .digest("hex");
  return `${chain.id}-${name}-${hash.slice(0, 12)}`;
}
