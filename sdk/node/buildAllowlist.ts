import type { Hex } from "viem";
import { hashSharded } from "../allowlist/formats/sharded.ts";
import { readList } from "../allowlist/read/readList.ts";
import { readShares } from "../allowlist/read/readShares.ts";
import { fileSource } from "../allowlist/read/sources.ts";
import type { ListProblem, ListSource, ReadOptions } from "../allowlist/read/types.ts";
import type { LeafShape, ListFormat, ListIndex } from "../allowlist/types.ts";
import { requireListFolder, writeForeignList, writeShardedList } from "../allowlist/writeList.ts";
import { ColdmintError } from "../errors.ts";
import { disk, toPortablePath } from "./disk/disk.ts";
import { reporterFor, type WorkOptions } from "./progress.ts";
import { type AllowlistRow, readRows } from "./readRows.ts";

export type { AllowlistRow };

export type AllowlistOptions = WorkOptions &
  Partial<
    Omit<ReadOptions, "extraDecimals" | "asWeights" | "readOnly" | "nameOption" | "hasFixedDecimals">
  > & {
    rows?: Iterable<AllowlistRow>;
    /** In place of `rows`: files in any format that `allowlist build` reads. Their amounts are in whole units. */
    files?: string | readonly string[];
    /** The folder to write. An earlier list there is replaced in one step. */
    out: string;
    /** With `files`: a total to divide in proportion to their amounts, in whole units. */
    share?: { total: string; min?: string; max?: string };
    /** @internal Files that have been read. The array is emptied, to free their memory. */
    sources?: ListSource[];
    /** @internal */
    foreign?: { format: Exclude<ListFormat, "coldmint">; leaf: LeafShape; sortLeaves?: boolean };
  };

export type BuiltAllowlist = {
  root: Hex;
  entries: number;
  totalQuota: bigint;
  /** The rows that `skipInvalid` left out. */
  rejected: ListProblem[];
  /** @internal */
  index: ListIndex;
};

/** Builds a list's root and the files that `openAllowlist` reads. */
export async function buildAllowlist(options: AllowlistOptions): Promise<BuiltAllowlist> {
  const reporter = reporterFor(options);
  const { rows, files, out, share, foreign, decimals = 0, priceDecimals = 18, price = 0n } = options;
  if (!rows === !(files ?? options.sources))
    throw new ColdmintError("A list is built from rows or from files. Pass one of the two.", {
      code: "ListNeedsRowsOrFiles",
    });
  if (rows && share)
    throw new ColdmintError("share is for files. Leave it out, and compute each row's quota yourself.", {
      code: "ShareNeedsFiles",
      option: "share",
    });
  if (!out)
    throw new ColdmintError("out is missing. Name the folder to write.", {
      code: "ListOutputMissing",
      option: "out",
    });
  const folder = toPortablePath(out);
  await requireListFolder({ storage: disk, folder });

  const units = { decimals, priceDecimals };
  const reading = { ...options, ...units, price, quota: options.quota ?? 10n ** BigInt(decimals) };
  const sources = async (): Promise<ListSource[]> =>
    options.sources?.splice(0) ??
    Promise.all([files ?? []].flat().map((file) => fileSource(disk, toPortablePath(file))));
  const list = rows
    ? readRows(rows, reading)
    : await (share
        ? readShares(await sources(), reading, share, reporter)
        : readList(await sources(), reading, reporter));
  const index = await disk.writeFolder(folder, async (sink) =>
    foreign
      ? writeForeignList(list, sink, { ...foreign, ...units }, reporter)
      : writeShardedList(await hashSharded(list, reporter), sink, units, reporter),
  );
  return {
    root: index.root,
    entries: index.entries,
    totalQuota: BigInt(index.totalQuota),
    rejected: list.rejected,
    index,
  };
}
