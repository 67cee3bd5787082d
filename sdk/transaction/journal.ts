import { join, relative } from "pathe";
import { sha256, stringToBytes, zeroHash } from "viem";
import type { ChainClient } from "../chain/connect.ts";
import type { Problem } from "../errors.ts";
import { ColdmintError } from "../errors.ts";
import { readText, writeJson } from "../storage/files.ts";
import type { Folder, Storage } from "../storage/types.ts";
import { FORMAT_VERSION, parseStored } from "../stored.ts";
import { toJson } from "../text.ts";
import type { Journal } from "./Outbox.ts";
import type { PendingTransaction } from "./types.ts";

/** What a run is asked to do. A rerun of the same job finds the journal that an interrupted one left. */
export type Job = { client: ChainClient; name: string; details?: unknown };

const JOURNAL_FOLDER = ".coldmint";

/** The lock that `deploy` and the owner's commands share. */
export function projectLockFile(folder: string, chainId: number): string {
  return join(folder, `.coldmint-${chainId}.lock`);
}

export function jobLockFile(folder: string, job: Job): string {
  return join(folder, `.coldmint-${fileNameOf(job)}.lock`);
}

/** A job's journal, in `.coldmint/`. The file exists only while the job is unfinished, and holds no key. */
export function journalIn({ storage, folder }: Folder, job: Job): Journal {
  return journalAt(storage, join(folder, JOURNAL_FOLDER, `pending-${fileNameOf(job)}.json`));
}

/** Warns of the last transaction of each job that was interrupted on this chain, apart from `job`. */
export async function findInterruptedJobs(
  { storage, folder }: Folder,
  client: ChainClient,
  job?: Job,
): Promise<Problem[]> {
  const problems: Problem[] = [];
  for (const { name } of await storage.list(join(folder, JOURNAL_FOLDER))) {
    if (!name.startsWith(`pending-${chainNameOf(client)}-`) || (job && name.includes(fileNameOf(job))))
      continue;
    const journal = journalAt(storage, join(folder, JOURNAL_FOLDER, name));
    // A damaged journal stops only its own job, which says how to fix it.
    const last = (await journal.read().catch(() => [])).at(-1);
    if (!last) continue;
    const { label, hash } = last;
    problems.push({
      code: "JobWasInterrupted",
      values: { label, hash, journal: journal.location },
      message: `An interrupted run may have sent "${label}"${hash === zeroHash ? "" : ` as ${hash}`}. Run that command again to find out: it will not send it twice. To forget it, delete ${journal.location}.`,
    });
  }
  return problems;
}

function journalAt(storage: Storage, file: string): Journal {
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

/** The details are hashed, since they can be long. */
function fileNameOf({ client, name, details = null }: Job): string {
  return `${chainNameOf(client)}-${name}-${sha256(stringToBytes(toJson(details))).slice(2, 14)}`;
}

/** A fork can have a real chain's id, and must not share its journals. */
function chainNameOf({ chain, fork }: ChainClient): string {
  return fork ? `fork${fork.id.slice(2, 14)}` : String(chain.id);
}
