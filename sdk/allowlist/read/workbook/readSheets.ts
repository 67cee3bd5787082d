// Reads the cells of an .xlsx workbook (ECMA-376, part 1), as text. Only cells with something in them are kept.
import { basename, resolve } from "pathe";
import { exactNumber } from "../cells.ts";
import { MAX_UNPACKED_BYTES } from "../limits.ts";
import { Archive, unpacksTooLarge } from "./Archive.ts";

/** `columns` has the column of each of the `cells`, counted from 0. */
export type SheetRow = { line: number; columns: number[]; cells: string[] };
export type Sheet = { name: string; rows: SheetRow[] };

type Workbook = {
  archive: Archive;
  strings: string[];
  dateStyles: Set<string>;
  /** The number that stands for 1 January 1970 in a cell with a date. */
  epoch: number;
  countCharacters(characters: number): void;
};

/** A spreadsheet keeps 15 significant digits of a number. */
const KEPT_DIGITS = 15;
const BUILT_IN_DATES = /^(1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8])$/;
/** Days are counted from 1900 or, in workbooks from older Macs, from 1904. */
const DAYS_BEFORE_1970 = { from1900: 25_569, from1904: 24_107 };

export function readSheets(name: string, bytes: Uint8Array): Sheet[] {
  const archive = new Archive(name, bytes);
  const parts: { id?: string; type: string; path: string }[] = [];
  archive.read("xl/_rels/workbook.xml.rels", {
    open(tag, attribute) {
      if (tag !== "Relationship") return;
      const path = resolve("/xl", attribute("Target") ?? "").slice(1);
      parts.push({ id: attribute("Id"), type: basename(attribute("Type") ?? ""), path });
    },
  });
  const pathOf = (type: string): string => parts.find((part) => part.type === type)?.path ?? `xl/${type}.xml`;
  const sheetPaths = new Map(
    parts.filter(({ type }) => type === "worksheet").map(({ id, path }) => [id, path]),
  );
  const listed: [name: string, path?: string][] = [];
  let epoch = DAYS_BEFORE_1970.from1900;
  archive.read("xl/workbook.xml", {
    open(tag, attribute) {
      if (tag === "sheet") listed.push([attribute("name") ?? "", sheetPaths.get(attribute("id"))]);
      if (tag === "workbookPr" && /^(1|true)$/.test(attribute("date1904") ?? ""))
        epoch = DAYS_BEFORE_1970.from1904;
    },
  });

  // A shared string is stored once but can be used in every cell, so the cells' total length is limited too.
  let remaining = MAX_UNPACKED_BYTES;
  const workbook = {
    archive,
    strings: readStrings(archive, pathOf("sharedStrings")),
    dateStyles: readDateStyles(archive, pathOf("styles")),
    epoch,
    countCharacters(characters: number): void {
      remaining -= characters;
      if (remaining < 0) throw unpacksTooLarge(name);
    },
  };
  const sheets: Sheet[] = [];
  for (const [sheet, path] of listed) if (path) sheets.push({ name: sheet, rows: readRows(workbook, path) });
  return sheets;
}

/** Joins the runs (the differently formatted pieces) of a string, without the phonetic ones. */
class Runs {
  private text = "";
  private isPhonetic = false;

  open(tag: string): void {
    if (tag === "rPh") this.isPhonetic = true;
  }

  close(tag: string, text: string): void {
    if (tag === "rPh") this.isPhonetic = false;
    if (tag === "t" && !this.isPhonetic) this.text += text;
  }

  take(): string {
    const { text } = this;
    this.text = "";
    return text.replace(/_x([0-9A-F]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
  }
}

function readStrings(archive: Archive, path: string): string[] {
  const [strings, runs] = [[] as string[], new Runs()];
  if (!archive.has(path)) return strings;
  archive.read(path, {
    open: (tag) => runs.open(tag),
    close: (tag, text) => (tag === "si" ? strings.push(runs.take()) : runs.close(tag, text)),
  });
  return strings;
}

/** A date is a number with a style. Read as a number, a quota that a spreadsheet took for a date would be 46,000. */
function readDateStyles(archive: Archive, path: string): Set<string> {
  const [styles, formats] = [new Set<string>(), new Map<string, string>()];
  if (!archive.has(path)) return styles;
  let next: number | undefined;
  archive.read(path, {
    open(tag, attribute) {
      const id = tag === "numFmt" || tag === "xf" ? (attribute("numFmtId") ?? "") : "";
      if (tag === "numFmt") formats.set(id, (attribute("formatCode") ?? "").slice(0, 255));
      if (tag === "cellXfs") next = 0;
      if (tag !== "xf" || next === undefined) return;
      const code = formats.get(id)?.replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|General/gi, "");
      if (code === undefined ? BUILT_IN_DATES.test(id) : /[dmyhs]/i.test(code)) styles.add(String(next));
      next++;
    },
    close(tag) {
      if (tag === "cellXfs") next = undefined;
    },
  });
  return styles;
}

function readRows(
  { archive, strings, dateStyles, epoch, countCharacters }: Workbook,
  path: string,
): SheetRow[] {
  const [rows, runs] = [[] as SheetRow[], new Runs()];
  let row: SheetRow = { line: 0, columns: [], cells: [] };
  let cell = { column: -1, type: "n", style: "", stored: "", isFormula: false };

  function textOf({ type, style, stored, isFormula }: typeof cell): string {
    if (type === "inlineStr") return runs.take();
    if (type === "s") return strings[Number(stored)] ?? "#REF!";
    if (type === "b") return String(stored === "1");
    if (type === "e") return stored || "#VALUE!";
    // A program that writes formulas may leave their results to the spreadsheet.
    if (type !== "n" || !stored) return stored || (isFormula && type !== "str" ? "#UNCALCULATED!" : "");
    return dateStyles.has(style) ? dateAsText(stored, epoch) : numberAsText(stored);
  }
  archive.read(path, {
    open(tag, attribute) {
      runs.open(tag);
      if (tag === "f") cell.isFormula = true;
      if (tag === "row")
        [row, cell.column] = [{ line: Number(attribute("r")) || row.line + 1, columns: [], cells: [] }, -1];
      if (tag !== "c") return;
      const column = columnOf(attribute("r")) ?? cell.column + 1;
      cell = {
        column,
        type: attribute("t") ?? "n",
        style: attribute("s") ?? "0",
        stored: "",
        isFormula: false,
      };
    },
    close(tag, text) {
      runs.close(tag, text);
      if (tag === "v") cell.stored = text;
      if (tag === "row" && row.cells.length) rows.push(row);
      const value = tag === "c" && textOf(cell);
      if (!value) return;
      countCharacters(value.length);
      row.columns.push(cell.column);
      row.cells.push(value);
    },
  });
  return rows;
}

/** "C7" is in column 2. */
function columnOf(reference = ""): number | undefined {
  const letters = /^[A-Z]{1,7}/.exec(reference)?.[0];
  return letters
    ? [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1
    : undefined;
}

/** Returns the number as it was typed. The file holds a float's full expansion, such as 8.0000000000000002E-2. */
function numberAsText(stored: string): string {
  if (/^\d{1,15}$/.test(stored)) return stored;
  const value = Number(stored);
  // From here on, digits of the whole part may be lost. Writing it with an exponent makes the reader refuse the row.
  if (Math.abs(value) >= 10 ** KEPT_DIGITS) return value.toExponential();
  return exactNumber(DECIMAL.format(value));
}

const DECIMAL = new Intl.NumberFormat("en-US", { useGrouping: false, maximumSignificantDigits: KEPT_DIGITS });

function dateAsText(stored: string, epoch: number): string {
  return new Date((Number(stored) - epoch) * 86_400_000).toJSON() ?? "#VALUE!";
}
