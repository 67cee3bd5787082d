// A drop can be live with a list that an earlier release built. A "rereading" is a change to the reader since then,
// which explains why the same files may now produce a different list.
import { mentions } from "./columnNames.ts";

/** Raise this whenever a file that used to build now produces different entries, and describe the change below. */
export const READER_VERSION = 3;

const NEW_IN_VERSION_2 = {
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

const NEW_IN_VERSION_3 = {
  weightColumn: "a column of percentages is used as the weights",
  weightCell: "weights with an exponent, a percent sign or a currency sign are read",
};

export type Rereading = keyof typeof NEW_IN_VERSION_2 | keyof typeof NEW_IN_VERSION_3;

/** Describes those of a list's rereadings that came after the given version of the reader. */
export function describeRereadings(rereadings: Rereading[], since: number): string[] {
  const newer: Partial<Record<Rereading, string>> = {
    ...(since < 2 && NEW_IN_VERSION_2),
    ...(since < 3 && NEW_IN_VERSION_3),
  };
  return rereadings.flatMap((kind) => newer[kind] ?? []);
}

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
