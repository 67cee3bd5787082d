// Every command that sends runs as a job: it takes a lock, and first finds out what an interrupted run of it sent.

import { accessSync, constants, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, resolve } from "node:path";
import type { Account } from "viem";
import { disk } from "../../sdk/node/disk/disk.ts";
import { withLock } from "../../sdk/node/disk/lock.ts";
import { type Job, jobLockFile, journalIn } from "../../sdk/transaction/journal.ts";
import { Outbox } from "../../sdk/transaction/Outbox.ts";
import { browserWalletOf, type SendOptions } from "./chainAccess.ts";
import { terminal } from "./terminal.ts";

type JobOptions = Job & {
  account: Account | undefined;
  /** By default, a lock that only a second run of the same job meets. */
  lockFile?: string;
};

/** `work` reads the chain, sends through the outbox, and prints its result. A dry run has no outbox. */
export async function runJob<T>(
  options: SendOptions,
  { client, account, name, details, lockFile }: JobOptions,
  work: (outbox?: Outbox) => Promise<T>,
): Promise<T> {
  if (options.dryRun) return work();
  const folder = folderFor(options);
  const job = { client, name, details };
  return withLock(lockFile ?? jobLockFile(folder, job), async () => {
    const outbox = await Outbox.open(client, {
      journal: journalIn({ storage: disk, folder }, job),
      account,
      reporter: terminal,
      confirmNeverSent: browserWalletOf(account)?.confirmNeverSent,
    });
    await outbox.reserveNonce();
    const result = await work(outbox);
    await outbox.finish();
    return result;
  });
}

export const ALREADY_SENT =
  "An earlier run that was interrupted had already done this, so nothing more was sent. To do it once more, run the command again.";

/** The project's folder, or else the current one. A collector may run the command where nothing can be written. */
function folderFor({ config }: SendOptions): string {
  const path = resolve(config ?? ".");
  const folder = statSync(path, { throwIfNoEntry: false })?.isDirectory() ? path : dirname(path);
  try {
    accessSync(folder, constants.W_OK);
    return folder;
  } catch {
    return tmpdir();
  }
}
