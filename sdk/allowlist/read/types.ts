import { ColdmintError, type Problem, type ProblemDetails } from "../../errors.ts";
import type { Storage } from "../../storage/types.ts";
import { formatCount, plural } from "../../text.ts";
import { describeProblems, type ListProblem, toProblems } from "./describeProblems.ts";
import type { Rereading } from "./rereadings.ts";

export type { ListProblem };

export const MAX_ROWS = 10_000_000;

export type DuplicateRule = "sum" | "max" | "first";
export type DecimalMark = "." | ",";

/** Names a reading option in a message's advice, with the value to give it if there is one. */
export type NameOption = (name: string, value?: string | number | true) => string;

/** How to read list files. Amounts are in base units. */
export type ReadOptions = {
  /** The quota and price of rows that have none of their own. */
  quota: bigint;
  price: bigint;
  decimals: number;
  priceDecimals: number;
  /** How many decimals a quota may have beyond `decimals`. Weights use this. */
  extraDecimals?: number;
  /** Set this if the amounts are weights, by which a total will be divided. */
  asWeights?: boolean;
  /** The ERC-20 that prices are in, if it is not the chain's native currency. */
  currency?: string;
  duplicates?: DuplicateRule;
  skipInvalid?: boolean;
  /** A column's name, or its number counted from 1. */
  addressColumn?: string;
  quotaColumn?: string;
  priceColumn?: string;
  /** The unit of the quota column: a token's symbol, "wei" for base units, or "tokens" for whole tokens. */
  quotaUnit?: string;
  /** Which token's rows to take from a file that covers several tokens or ids, or "all". Commas join values that must all match. */
  onlyToken?: string;
  /** Reads a list whose rows have a start, a cliff or an end of their own, and leaves those out. */
  ignoreSchedule?: boolean;
  /** A workbook's sheet, or the key of one of several lists in JSON or source code. */
  sheet?: string;
  decimalMark?: DecimalMark;
  ensRpcUrl?: string;
  /** An ENS name's address on this chain is preferred to its Ethereum address. */
  chainId?: number;
  /** Leaves newly resolved ENS names unsaved, as a dry run needs. */
  readOnly?: boolean;
  /** By default, advice names an option as the front end does. A config names the stage's field instead. */
  nameOption?: NameOption;
  /** Set this if the decimals come from the token, so that no message advises changing them. */
  hasFixedDecimals?: boolean;
};

/** A list file's content. Its resolved ENS names are saved at `ensFile` in `storage`. */
export type ListSource = { name: string; bytes: Uint8Array; storage: Storage; ensFile: string };

/** One row of a file. `fault` says why it could not be split into cells. */
export type Row = { line: number; cells: string[]; fault?: Problem; rereading?: Rereading };

/** A file as rows, whatever its format. */
export type Table = {
  /** The decimal mark that this kind of file usually has, which helps to read an amount such as "1,250". */
  usualDecimalMark: DecimalMark;
  /** The character between cells, in a text file. */
  delimiter?: string;
  /** Column names that the format itself supplies. */
  header?: string[];
  /** Whether the format's amounts are in base units. */
  isInBaseUnits?: boolean;
  /** How to merge a repeated address, if the format implies a rule. */
  duplicates?: DuplicateRule;
  warning?: Problem;
  rereading?: Rereading;
  forEachRow(visit: (row: Row) => void): void;
};

/** The list cannot be built. `problems` has every bad row, and `values.problems` has the first of them. */
export class ListError extends ColdmintError {
  override name = "ListError";
  readonly problems: ListProblem[];

  constructor(problems: ListProblem[], fix: string, { code, values, option }: ProblemDetails) {
    const lead = `The list has ${plural(problems.length, "problem")}, so nothing was built.`;
    super([lead, ...describeProblems(problems), fix], {
      code,
      values: { ...values, count: problems.length, problems: toProblems(problems) },
      option,
    });
    this.problems = problems;
  }
}

export function tooManyRows(file: string): ColdmintError {
  return new ColdmintError(
    `${file} takes the list past ${formatCount(MAX_ROWS)} rows, which is the limit. Split it over several stages.`,
    { code: "ListTooManyRows", values: { file, limit: MAX_ROWS } },
  );
}
