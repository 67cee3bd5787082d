import type { Client } from "viem";
import { parseAddress } from "../chain/addresses.ts";
import { ColdmintError } from "../errors.ts";
import { type Snapshot, takeSnapshot as take } from "../snapshot/takeSnapshot.ts";
import type { SnapshotOptions as AllOptions } from "../snapshot/types.ts";
import { disk, toPortablePath } from "./disk/disk.ts";
import { reporterFor, type WorkOptions } from "./progress.ts";
import { readerOf } from "./readerOf.ts";

export type SnapshotOptions = WorkOptions & Pick<AllOptions, "token" | "out"> & Partial<AllOptions>;

/** Writes a token's holders at a block to `out`, as a CSV. An interrupted run resumes where it stopped. */
export async function takeSnapshot(client: Client, options: SnapshotOptions): Promise<Snapshot> {
  const reporter = reporterFor(options);
  if (!options.out)
    throw new ColdmintError("out is missing. Name the file to write.", {
      code: "SnapshotOutputMissing",
      option: "out",
    });
  const { exclude = [], balances = "logs" } = options;
  return take(
    await readerOf(client),
    disk,
    { ...options, out: toPortablePath(options.out), token: parseAddress(options.token), exclude, balances },
    reporter,
  );
}
