import { join, relative } from "pathe";
import { sha256, stringToBytes } from "viem";
import type { ChainClient } from "../chain/connect.ts";
import { ColdmintError } from "../errors.ts";
import { readText, writeJson } from "../storage/files.ts";
import type { Folder } from "../storage/types.ts";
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
export function journalIn({ storage, folder }: Folder, job: Job): Journal {
  const file = join(folder, ".coldmint", `pending-${fileNameOf(job)}.json`);
  const location = relative(".", file);
  const fix =
    "It lists transactions that may have been sent. Look at the wallet's activity, and then delete it.";
  return {
    location,
    async read() {
      const text = await readText(storage, file);
      if (text === undefined) return [];
      const { transactions } = parseStored<{ transactions?: PendingTransaction[] }>(text, location, fix);
      if (
        !Array.isArray(transactions) ||
        !transactions.every((one) => one?.account && one.hash && one.nextBlock)
      )
        throw new ColdmintError(`${location} is damaged. ${fix}`, {
          code: "JournalDamaged",
          values: { file: location },
        });
      return transactions;
    },
    async write(transactions) {
      if (transactions.length) await writeJson(storage, file, { version: FORMAT_VERSION, transactions });
      else await storage.remove(file);
    },
  };
}

/** The details are hashed, since they can be long. A fork can have a real chain's id, and gets files of its own. */
function fileNameOf({ client: { chain, fork }, name, details }: Job): string {
  const hash = sha256(stringToBytes(toJson([fork?.id, details])));
  return `${chain.id}-${name}-${hash.slice(2, 14)}`;
}
