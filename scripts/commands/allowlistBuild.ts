import { relative, resolve } from "node:path";
import { describeProblems } from "../../sdk/allowlist/read/describeProblems.ts";
import { holdsRejectedRows, writeRejectedRows } from "../../sdk/allowlist/read/rejectedRows.ts";
import { fileSource, streamSource } from "../../sdk/allowlist/read/sources.ts";
import type { ListSource, ReadOptions } from "../../sdk/allowlist/read/types.ts";
import type { LeafShape, ListFormat } from "../../sdk/allowlist/types.ts";
import { requireListFolder } from "../../sdk/allowlist/writeList.ts";
import { parseAmount } from "../../sdk/amounts.ts";
import { ColdmintError } from "../../sdk/errors.ts";
import { buildAllowlist } from "../../sdk/node/buildAllowlist.ts";
import { disk, toPortablePath } from "../../sdk/node/disk/disk.ts";
import { exists } from "../../sdk/storage/files.ts";
import { plural } from "../../sdk/text.ts";
import { invocation } from "../support/invocation.ts";
import { describeList, summaryOf } from "../support/listOutput.ts";
import { UsageError } from "../support/reportFailure.ts";
import { type OutputOptions, onProgress, printResult, say } from "../support/terminal.ts";

type Options = OutputOptions &
  Omit<ReadOptions, "quota" | "price"> & {
    out: string;
    quota: string;
    price: string;
    format: ListFormat;
    leaf?: LeafShape;
    sortLeaves?: boolean;
    share?: string;
    shareMin?: string;
    shareMax?: string;
  };

export async function run(files: string[], options: Options): Promise<void> {
  const { format, leaf, sortLeaves, decimals, priceDecimals, share, shareMin: min, shareMax: max } = options;
  if (!share && (min || max))
    throw new UsageError("--share-min and --share-max need --share <total>. Add it.");
  if (format === "coldmint" && leaf)
    throw new UsageError(
      "--leaf is for other contracts' lists. Add --format openzeppelin or --format merkletreejs.",
    );
  if (format !== "coldmint" && !leaf)
    throw new UsageError(
      `--format ${format} needs --leaf address or --leaf address,uint256, as the contract hashes it.`,
    );
  if (sortLeaves && format !== "merkletreejs")
    throw new UsageError("--sort-leaves is only for --format merkletreejs. Leave it out.");
  if (new Set(files.map((file) => resolve(file))).size < files.length)
    throw new UsageError("A file is named twice. Name each once.");
  if (!options.out) throw new UsageError("--out is empty. Name a folder.");
  const defaults = {
    quota: parseAmount(options.quota, decimals, { option: "quota" }),
    price: parseAmount(options.price, priceDecimals, { option: "price" }),
  };
  const out = toPortablePath(
    relative(".", options.out).startsWith("..") ? resolve(options.out) : relative(".", options.out) || ".",
  );
  await requireListFolder({ storage: disk, folder: out });
  // This goes next to the folder and not in it, since the folder gets published and bad rows may hold anything.
  const rejectedFile = `${out}.rejected.csv`;
  const isOldReport =
    (await holdsRejectedRows(disk, rejectedFile)) &&
    !files.some((file) => resolve(file) === resolve(rejectedFile));
  if (options.skipInvalid && (await exists(disk, rejectedFile)) && !isOldReport)
    throw new ColdmintError(`--skip-invalid would overwrite ${rejectedFile}. Rename it.`, {
      code: "RejectedRowsFileExists",
      values: { file: rejectedFile },
      option: "skipInvalid",
    });

  const sources: ListSource[] = [];
  for (const file of files)
    sources.push(
      file === "-"
        ? await streamSource(invocation.stdin, "stdin", disk, `${out}.ens.json`)
        : await fileSource(disk, toPortablePath(file)),
    );
  const { index, rejected } = await buildAllowlist({
    ...options,
    ...defaults,
    sources,
    out,
    share: share ? { total: share, min, max } : undefined,
    foreign: format === "coldmint" ? undefined : { format, leaf: leaf as LeafShape, sortLeaves },
    onProgress,
  });
  if (rejected.length) {
    await writeRejectedRows(disk, rejectedFile, rejected);
    say([
      `Warning: Left out ${plural(rejected.length, "bad row")}, and wrote them to ${rejectedFile}:`,
      ...describeProblems(rejected),
    ]);
  } else if (isOldReport) {
    await disk.remove(rejectedFile);
  }
  printResult(
    options,
    {
      ...summaryOf(index),
      out,
      rejected: rejected.length,
      rejectedFile: rejected.length ? rejectedFile : undefined,
    },
    describeList(index),
  );
}
