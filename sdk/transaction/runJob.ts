import type { ChainClient } from "../chain/connect.ts";
import type { Reporter } from "../reporter.ts";
import type { Folder } from "../storage/types.ts";
import { findInterruptedJobs, type Job, jobLockFile, journalIn, projectLockFile } from "./journal.ts";
import { Outbox } from "./Outbox.ts";
import type { JobSigner } from "./sendTransaction.ts";

type JobOptions = Job & {
  client: ChainClient;
  signer: JobSigner | undefined;
  reporter: Reporter;
  /** Whether the job changes the project, and so must not run beside another that does. */
  locksProject?: boolean;
};

/**
 * Runs work that sends transactions. It takes a lock, and finds out what an interrupted run of the same job sent.
 * `work` then reserves a nonce, reads the chain, and sends with the outbox.
 */
export function runJob<T>(
  place: Folder,
  options: JobOptions,
  work: (outbox: Outbox) => Promise<T>,
): Promise<T> {
  const { client, signer, reporter, locksProject } = options;
  const lockFile = locksProject
    ? projectLockFile(place.folder, client.chain.id)
    : jobLockFile(place.folder, options);
  return place.storage.withLock(lockFile, async () => {
    for (const warning of await findInterruptedJobs(place, client, options)) reporter.warn(warning);
    const outbox = await Outbox.open(client, {
      journal: journalIn(place, options),
      account: signer?.account,
      reporter,
      confirmNeverSent: signer?.confirmNeverSent,
    });
    const result = await work(outbox);
    await outbox.finish();
    return result;
  });
}

/** For a dry run or a status, which finds out nothing about earlier runs and must not hide them. */
export async function warnOfInterruptedJobs(
  place: Folder,
  client: ChainClient,
  reporter: Reporter,
): Promise<void> {
  for (const warning of await findInterruptedJobs(place, client)) reporter.warn(warning);
}
