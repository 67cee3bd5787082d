import type { Problem } from "../../errors.ts";
import { firstFew, plural } from "../../text.ts";
import { option } from "../../wording.ts";
import { EntryTable } from "../EntryTable.ts";
import type { Rereading } from "./rereadings.ts";
import { Schedules } from "./Schedules.ts";
import { TokenColumns } from "./TokenColumns.ts";
import {
  type DecimalMark,
  type DuplicateRule,
  type ListProblem,
  type ListSource,
  MAX_ROWS,
  type ReadOptions,
  tooManyRows,
} from "./types.ts";
import { WeightSigns } from "./weightCells.ts";

/** What the reader may do with a row that deserves a warning, by the warning's code. */
const WARNINGS = {
  ListZeroAddress: "Left out the zero address",
  ListZeroQuota: "Left out an address with a quota of zero",
  ListEmptyQuota: "Took the default quota for an empty cell",
  ListEmptyPrice: "Took the default price for an empty cell",
  ListThirdwebZero: "Took the default quota for a maxClaimable of 0, as thirdweb does",
  ListRoundedWeight: "Took a large weight with an exponent, from which a spreadsheet may have dropped digits",
  ListOtherToken: "Left out a balance of another token",
  ListChainPrefix: "Took an address that is marked for one chain (a Safe may exist only there)",
  ListRepeatMerged: "Merged a repeated address",
  ListAddressInLongCell: "Did not list an address inside a cell of several lines (is a quote misplaced?)",
  ListAddressInTitle: "Did not list an address above the header",
  ListThousandsComma: 'Read "," before three digits as a thousands separator',
  ListThousandsPoint: 'Read "." before three digits as a thousands separator',
  ListDecimalComma: 'Read "," before three digits as a decimal mark',
};
type WarningCode = keyof typeof WARNINGS;
/** For a warning about a guess, the decimal mark that selects the other reading. */
const OTHER_MARK: Partial<Record<WarningCode, DecimalMark>> = {
  ListThousandsComma: ",",
  ListThousandsPoint: ".",
  ListDecimalComma: ".",
};

const ZERO_DIGITS = "0".repeat(40);
const SHOWN_PLACES = 5;
/** A place is a file's number times this, plus a line, so that places sort in reading order. */
const LINE_RANGE = 2 ** 32;

type NamedRow = { line: number; name: string; quota: bigint; price: bigint };
type File = { name: string; hasAmounts: boolean; duplicates?: DuplicateRule };

/** Collects the rows of all files, with the line that each came from, the bad rows and the warnings. */
export class RowCollector {
  readonly table = new EntryTable();
  /** The current file's rows that have an ENS name in place of an address. */
  namedRows: NamedRow[] = [];
  /** Whether a bad row contains later rows, as after an unclosed quote. Skipping it would silently drop them. */
  hasHiddenRows = false;
  readonly tokens = new TokenColumns();
  readonly schedules = new Schedules();
  readonly weightSigns = new WeightSigns();
  /** Whether a column of weights is named as percentages. */
  hasPercentColumn = false;
  /** The reasons why an earlier release may have read these files differently. */
  readonly rereadings = new Set<Rereading>();
  private readonly rejected: { place: number; value: string; problem: Problem }[] = [];
  private readonly places: number[] = [];
  private readonly files: File[] = [];
  private readonly warned = new Map<WarningCode, { count: number; places: string[] }>();

  startFile({ name }: ListSource, hasAmounts: boolean, duplicates?: DuplicateRule): void {
    this.files.push({ name, hasAmounts, duplicates });
  }

  add(line: number, digits: string, quota: bigint, price: bigint): void {
    if (digits === ZERO_DIGITS) {
      this.warn("ListZeroAddress", line);
      return;
    }
    if (quota === 0n) {
      this.warn("ListZeroQuota", line);
      return;
    }
    if (this.table.length === MAX_ROWS) throw tooManyRows(this.fileAt(this.placeAt(line)).name);
    this.table.add(digits, quota, price);
    this.places.push(this.placeAt(line));
  }

  addName(line: number, name: string, quota: bigint, price: bigint): void {
    this.namedRows.push({ line, name, quota, price });
  }

  reject(line: number, value: string, problem: Problem): void {
    this.rejectAt(this.placeAt(line), value, problem);
  }

  rejectAt(place: number, value: string, problem: Problem): void {
    this.rejected.push({ place, value, problem });
  }

  warn(code: WarningCode, line: number): void {
    this.warnAt(code, this.placeAt(line));
  }

  warnAt(code: WarningCode, place: number): void {
    const warning = this.warned.get(code) ?? { count: 0, places: [] };
    this.warned.set(code, warning);
    if (warning.count++ < SHOWN_PLACES) warning.places.push(this.describe(place));
  }

  placeOf(row: number): number {
    return this.places[row] as number;
  }

  hasAmounts(row: number): boolean {
    return this.fileAt(this.placeOf(row)).hasAmounts;
  }

  /** Returns the rule for repeated addresses, if every file's format implies the same one. */
  impliedRule(): DuplicateRule | undefined {
    const rule = this.files[0]?.duplicates;
    return this.files.every(({ duplicates }) => duplicates === rule) ? rule : undefined;
  }

  /** Returns "file:line" for a line of the current file. */
  describeLine(line: number): string {
    return this.describe(this.placeAt(line));
  }

  /** Returns "file:line". */
  describe(place: number): string {
    return `${this.fileAt(place).name}:${place % LINE_RANGE}`;
  }

  /** Returns the bad rows in file order. */
  problems(): ListProblem[] {
    return this.rejected
      .sort((a, b) => a.place - b.place)
      .map(({ place, value, problem }) => ({
        file: this.fileAt(place).name,
        line: place % LINE_RANGE,
        value,
        reason: problem.message,
        code: problem.code,
        values: problem.values,
        option: problem.option,
      }));
  }

  warnings({ nameOption = option }: ReadOptions): Problem[] {
    return [...this.warned].map(([code, { count, places }]) => {
      const mark = OTHER_MARK[code];
      const advice = mark ? ` (if that is wrong, use ${nameOption("decimalMark", mark)})` : "";
      return {
        message: `${WARNINGS[code]}${advice}, in ${plural(count, "row")}: ${firstFew(places, count)}.`,
        code,
        values: { count, places },
        option: mark && "decimalMark",
      };
    });
  }

  private placeAt(line: number): number {
    return (this.files.length - 1) * LINE_RANGE + line;
  }

  private fileAt(place: number): File {
    return this.files[Math.floor(place / LINE_RANGE)] as File;
  }
}
