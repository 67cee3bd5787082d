// A collector's command runs as a job, like the owner's, though it may have no project folder.

import { accessSync, constants, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, resolve } from "node:path";
import { disk, toPortablePath } from "../../sdk/node/disk/disk.ts";
import type { Job } from "../../sdk/transaction/journal.ts";
import { runJob, warnOfInterruptedJobs } from "../../sdk/transaction/runJob.ts";
import type { JobSigner } from "../../sdk/transaction/sendTransaction.ts";
import type { SendOptions } from "./chainAccess.ts";
import { terminal } from "./terminal.ts";

/** `work` reads the chain, sends with the signer that it is given, and prints its result. A dry run has no outbox. */
export async function runCommandJob<T>(
  options: SendOptions,
  { signer, name, details }: { signer: JobSigner } & Pick<Job, "name" | "details">,
  work: (signer: JobSigner) => Promise<T>,
): Promise<T> {
  const place = { storage: disk, folder: folderFor(options) };
  if (options.dryRun) {
    await warnOfInterruptedJobs(place, signer, terminal);
    return work(signer);
  }
  const job = { client: signer, signer, name, details, reporter: terminal };
  return runJob(place, job, async (outbox) => {
    await outbox.reserveNonce();
    return work({ ...signer, outbox });
  });
}

export const ALREADY_SENT =
  "An earlier run that was interrupted had already done this, so nothing more was sent. The next run starts afresh.";

/** The project's folder, or else the current one. A collector may run the command where nothing can be written. */
function folderFor({ config }: SendOptions): string {
  const path = resolve(config ?? ".");
  const folder = statSync(path, { throwIfNoEntry: false })?.isDirectory() ? path : dirname(path);
  try {
    accessSync(folder, constants.W_OK);
    return toPortablePath(folder);
  } catch {
    return toPortablePath(tmpdir());
  }
}
