import { firstFew, plural } from "../../text.ts";
import { EntryTable } from "../EntryTable.ts";
import type { Rereading } from "./rereadings.ts";
import { TokenColumns } from "./TokenColumns.ts";
import { type DuplicateRule, type ListProblem, type ListSource, MAX_ROWS, tooManyRows } from "./types.ts";

const REMARKS = {
  zeroAddress: "Left out the zero address",
  zeroQuota: "Left out for a quota of zero",
  emptyQuota: "Took the default quota for an empty cell",
  emptyPrice: "Took the default price for an empty cell",
  thirdwebZero: "Took the default quota for a maxClaimable of 0, as thirdweb does",
  otherToken: "Left out for being about another token",
  otherChain: "Took an address that is marked for one chain (a Safe may exist only there)",
  repeat: "Merged a repeated address",
  wrappedAddress: "Did not list an address inside a cell of several lines (is a quote misplaced?)",
  titleAddress: "Did not list an address above the header",
  thousandsComma: 'Read "," before three digits as a thousands separator (--decimal-mark , if not)',
  thousandsPoint: 'Read "." before three digits as a thousands separator (--decimal-mark . if not)',
  decimalComma: 'Read "," before three digits as a decimal mark (--decimal-mark . if not)',
};
const ZERO_DIGITS = "0".repeat(40);
const SHOWN_PLACES = 5;
/** A place is a file's number times this, plus a line, so that places sort in reading order. */
const LINE_RANGE = 2 ** 32;

type NamedRow = { line: number; name: string; quota: bigint; price: bigint };
type File = { name: string; hasAmounts: boolean; duplicates?: DuplicateRule };

/** Collects the rows of all files, with where each came from and what there is to say about them. */
export class Intake {
  readonly table = new EntryTable();
  /** The current file's rows that name an ENS name. */
  namedRows: NamedRow[] = [];
  /** Whether a bad row has swallowed others, so that skipping it would drop them unseen. */
  hasHiddenRows = false;
  readonly tokens = new TokenColumns();
  /** Why an earlier reader may have made another list of these files. */
  readonly rereadings = new Set<Rereading>();
  private readonly rejected: { place: number; value: string; reason: string }[] = [];
  private readonly places: number[] = [];
  private readonly files: File[] = [];
  private readonly remarks = new Map<keyof typeof REMARKS, { count: number; places: string[] }>();

  startFile({ name }: ListSource, hasAmounts: boolean, duplicates?: DuplicateRule): void {
    this.files.push({ name, hasAmounts, duplicates });
  }

  add(line: number, digits: string, quota: bigint, price: bigint): void {
    if (digits === ZERO_DIGITS) {
      this.remark("zeroAddress", line);
      return;
    }
    if (quota === 0n) {
      this.remark("zeroQuota", line);
      return;
    }
    if (this.table.length === MAX_ROWS) throw tooManyRows(this.fileAt(this.placeAt(line)).name);
    this.table.add(digits, quota, price);
    this.places.push(this.placeAt(line));
  }

  addName(line: number, name: string, quota: bigint, price: bigint): void {
    this.namedRows.push({ line, name, quota, price });
  }

  reject(line: number, value: string, reason: string): void {
    this.rejectAt(this.placeAt(line), value, reason);
  }

  rejectAt(place: number, value: string, reason: string): void {
    this.rejected.push({ place, value, reason });
  }

  remark(kind: keyof typeof REMARKS, line: number): void {
    this.remarkAt(kind, this.placeAt(line));
  }

  remarkAt(kind: keyof typeof REMARKS, place: number): void {
    const remark = this.remarks.get(kind) ?? { count: 0, places: [] };
    this.remarks.set(kind, remark);
    if (remark.count++ < SHOWN_PLACES) remark.places.push(this.describe(place));
  }

  placeOf(row: number): number {
    return this.places[row] as number;
  }

  hasAmounts(row: number): boolean {
    return this.fileAt(this.placeOf(row)).hasAmounts;
  }

  /** What a repeated address means, if every file's format says the same. */
  impliedRule(): DuplicateRule | undefined {
    const rule = this.files[0]?.duplicates;
    return this.files.every(({ duplicates }) => duplicates === rule) ? rule : undefined;
  }

  /** "file:line", for a line of the current file. */
  describeLine(line: number): string {
    return this.describe(this.placeAt(line));
  }

  /** "file:line" */
  describe(place: number): string {
    return `${this.fileAt(place).name}:${place % LINE_RANGE}`;
  }

  /** In reading order. */
  problems(): ListProblem[] {
    return this.rejected
      .sort((a, b) => a.place - b.place)
      .map(({ place, value, reason }) => ({
        file: this.fileAt(place).name,
        line: place % LINE_RANGE,
        value,
        reason,
      }));
  }

  warnings(): string[] {
    return [...this.remarks].map(
      ([kind, { count, places }]) =>
        `${REMARKS[kind]}, in ${plural(count, "row")}: ${firstFew(places, count)}.`,
    );
  }

  private placeAt(line: number): number {
    return (this.files.length - 1) * LINE_RANGE + line;
  }

  private fileAt(place: number): File {
    return this.files[Math.floor(place / LINE_RANGE)] as File;
  }
}
