import { ColdmintError } from "../../errors.ts";
import type { Storage } from "../../storage/types.ts";
import { formatCount, plural } from "../../text.ts";
import { describeProblems, type ListProblem } from "./describeProblems.ts";
import type { Rereading } from "./rereadings.ts";

export type { ListProblem };

export const MAX_ROWS = 10_000_000;

export type DuplicateRule = "sum" | "max" | "first";
export type DecimalMark = "." | ",";

/** How to read list files. Amounts are in base units. */
export type ReadOptions = {
  /** For rows without their own. */
  quota: bigint;
  price: bigint;
  decimals: number;
  priceDecimals: number;
  /** Quotas are read this many digits finer than base units, as weights are. */
  extraDecimals?: number;
  /** The ERC-20 that prices are in, if not the chain's coin. */
  currency?: string;
  duplicates?: DuplicateRule;
  skipInvalid?: boolean;
  /** A column's name, or its number from 1. */
  addressColumn?: string;
  quotaColumn?: string;
  priceColumn?: string;
  /** What follows the numbers in the quota column: a token's symbol, "wei" for base units, or "tokens" for whole ones. */
  quotaUnit?: string;
  /** Which token's rows to take from a file about several, or "all". */
  onlyToken?: string;
  /** A workbook's sheet, or the key of one of several lists in JSON or source code. */
  sheet?: string;
  decimalMark?: DecimalMark;
  ensRpcUrl?: string;
  /** The chain whose address of an ENS name is asked for first. */
  chainId?: number;
  /** Whether names that were just resolved are left unsaved, as in a dry run. */
  readOnly?: boolean;
};

/** A list file's content. `ensFile` is where its resolved names are kept. */
export type ListSource = { name: string; bytes: Uint8Array; storage: Storage; ensFile: string };

/** One row of a file. `fault` says why it could not be split into cells. */
export type Row = { line: number; cells: string[]; fault?: string; rereading?: Rereading };

/** A file as rows, whatever its format. */
export type Table = {
  /** What a lone separator before three digits most likely is in such a file. */
  usualDecimalMark: DecimalMark;
  /** What stands between cells, in a text file. */
  delimiter?: string;
  /** Column names that the format itself supplies. */
  header?: string[];
  /** Whether the format's amounts are in base units. */
  isInBaseUnits?: boolean;
  /** What a repeated address means, where the format says. */
  duplicates?: DuplicateRule;
  warning?: string;
  rereading?: Rereading;
  forEachRow(visit: (row: Row) => void): void;
};

/** Refuses a list. `problems` has every bad row. */
export class ListError extends ColdmintError {
  override name = "ListError";
  readonly problems: ListProblem[];

  constructor(problems: ListProblem[], mend: string) {
    super(
      [
        `The list has ${plural(problems.length, "problem")}, so nothing was built.`,
        ...describeProblems(problems),
        mend,
      ].join("\n"),
    );
    this.problems = problems;
  }
}

export function tooManyRows(name: string): ColdmintError {
  return new ColdmintError(
    `${name} takes the list past ${formatCount(MAX_ROWS)} rows, which is the limit. Split it over several stages.`,
  );
}
