// A drop can be live with a list that an earlier release built. A "rereading" is a change to the reader since then,
// which explains why the same files may now produce a different list.
import { mentions } from "./columnNames.ts";

/** Raise this whenever a file that used to build now produces different entries, and describe the change below. */
export const READER_VERSION = 2;

export const REREADINGS = {
  hex: "amounts in hex are read",
  prefix: "addresses with a prefix such as eth: are read",
  separators: "lines with another separator than the rest are read",
  everyCell: "every address on a line is read",
  nested: "balances in a nested array are added up",
  source: "source code is read as code",
  thirdweb: "a maxClaimable of 0 means the default quota",
  errorCell: "an error in a workbook's cell is a bad row",
  column: "a column of amounts is no longer ignored or misidentified",
};

export type Rereading = keyof typeof REREADINGS;

/** Whether version 1 chose other columns. It used any that mentioned a quota, and none named "…formatted" or "prices". */
export function isChosenAnew(
  { header, quota, price }: { header: string[]; quota?: number; price?: number },
  { quotaColumn, priceColumn }: { quotaColumn?: string; priceColumn?: string },
): boolean {
  const isOtherQuota =
    quota === undefined
      ? header.some((name) => mentions(name, "quota"))
      : /formatted/i.test(header[quota] ?? "");
  return (
    (!quotaColumn && isOtherQuota) || (!priceColumn && /(price|cost)s$/i.test(header[price ?? -1] ?? ""))
  );
}
