import Papa from "papaparse";
import type { Problem } from "../../errors.ts";
import { decodeChunks, decodeText } from "../../storage/decodeText.ts";
import { mayBeAmount } from "./amountCells.ts";
import { CHAIN_PREFIX, cleanCell, isAddressOrName } from "./cells.ts";
import { cellTooLong, MAX_CELL_LENGTH, MAX_MEANINGFUL } from "./limits.ts";
import type { ListSource, Row, Table } from "./types.ts";

const DELIMITERS = ["\t", ";", ",", "|", ":", "="];
const ADDRESS_OR_NAME = new RegExp(
  `(?:\\b(?:${CHAIN_PREFIX})?(?:[0o]x)?|\\\\{1,2}x)[0-9a-f]{38,42}\\b|(?<![^\\s,;|:="'])[^\\s,;|:="']{1,255}\\.eth\\b`,
  "i",
);
/** An address at a line's start, and the separator after it. */
const FIRST_SEPARATOR = /^\s*0x[0-9a-f]{40}(?:\s*(=>|->|[,;|:=\t])|\s)/i;
/** The delimiter of a file with a single column, which never occurs in it. */
const NO_DELIMITER = "\0";
const BAD_QUOTE: Problem = {
  message:
    'a quote (") here is not closed properly, so the rows after it cannot be told apart. Remove it, or double it.',
  code: "RowQuoteUnclosed",
};

/** Reads CSV, TSV and similar text, including a plain list of addresses. */
export function delimitedTable(
  { name, bytes }: Pick<ListSource, "name" | "bytes">,
  onProgress: (bytes: number) => void,
  delimiter = findDelimiter(decodeText(bytes.subarray(0, 1 << 17))),
): Table {
  return {
    delimiter,
    usualDecimalMark: delimiter === ";" ? "," : ".",
    forEachRow(visit) {
      const parser = new Papa.Parser({
        delimiter: delimiter === " " ? NO_DELIMITER : delimiter,
        newline: "\n",
      });
      let line = 1;
      let rest = "";
      let retryAt = 0;
      let unbroken = 0;

      function parse(isLast: boolean): void {
        const text = delimiter === " " || delimiter === "\t" ? rest : tightenQuotes(rest, delimiter);
        const { data, errors, meta } = parser.parse(text, 0, !isLast) as Papa.ParseResult<string[]>;
        const faulty = new Set(errors.map((error) => error.row));
        const mayWrap = text.includes('"');
        for (const [at, cells] of data.entries()) {
          const row: Row = { line, cells: delimiter === " " ? splitOnSpaces(cells[0] ?? "") : cells };
          if (faulty.has(at)) row.fault = BAD_QUOTE;
          visit(row.fault ? row : (splitByOwnSeparator(row, delimiter) ?? row));
          line += mayWrap ? cells.join("").split("\n").length : 1;
        }
        rest = text.slice(meta.cursor);
      }

      for (const { text, bytesRead } of decodeChunks(bytes)) {
        rest += text;
        // An oversized cell is refused as it grows, before all of it is in memory.
        const lastBreak = Math.max(text.lastIndexOf("\n"), text.lastIndexOf(delimiter));
        unbroken = lastBreak < 0 ? unbroken + text.length : text.length - lastBreak;
        if (unbroken > MAX_CELL_LENGTH) throw cellTooLong(name, line + rest.split("\n").length - 1);
        // One very long row is parsed again only when it has doubled, not for every chunk.
        if (rest.length >= retryAt) {
          parse(false);
          retryAt = 2 * rest.length;
        }
        onProgress(bytesRead);
      }
      parse(true);
    },
  };
}

/** Finds the delimiter by looking next to the addresses. Counting every character would include the commas in amounts. */
function findDelimiter(sample: string): string {
  const declared = /^"?sep=(.)"?\n/i.exec(sample)?.[1];
  if (declared) return declared;

  const votes = new Map<string, number>();
  const lines = sample.split("\n", 300).map((line) => line.replace(/[\p{Cf}"']/gu, ""));
  for (const line of lines) {
    const match = ADDRESS_OR_NAME.exec(line);
    if (!match) continue;
    const end = match.index + match[0].length;
    const before = line.slice(Math.max(0, match.index - MAX_MEANINGFUL), match.index).replace(/=$/, "");
    const after = line.slice(end, end + MAX_MEANINGFUL);
    const neighbours = [/^[^\S\t]*(.)/.exec(after)?.[1], /(\t|\S)[^\S\t]*$/.exec(before)?.[1]];
    const isSpaced = /^\s+\S/.test(after) || /\S\s+$/.test(before);
    const vote = neighbours.find((mark) => mark && DELIMITERS.includes(mark)) ?? (isSpaced ? " " : undefined);
    // A space may come from a title, so it counts less. A stray tab or comma after a lone address counts least.
    const weight = vote === " " ? 2 : cleanCell(before + after).length > 1 ? 3 : 1;
    if (vote) votes.set(vote, (votes.get(vote) ?? 0) + weight);
  }
  const [winner] = [...votes].sort((a, b) => b[1] - a[1])[0] ?? [];
  return winner ?? DELIMITERS.slice(0, 3).find((mark) => lines[0]?.includes(mark)) ?? NO_DELIMITER;
}

/** A list that several people typed mixes separators. A line is split by its own one if that leaves only amounts and addresses. */
function splitByOwnSeparator(row: Row, delimiter: string): Row | undefined {
  const { cells } = row;
  const hasLoneMark = delimiter === " " && /^[,;|:=-]/.test(cells[1] ?? "");
  if ((cells[0] ?? "").length <= 42 && !hasLoneMark) return undefined;
  const filled = cells.filter((cell) => cell.trim());
  const line = filled.join(delimiter);
  const [first, mark] = FIRST_SEPARATOR.exec(line) ?? [];
  if (!first) return undefined;

  const anyMark = line.split(/[\s,;|]+/).filter(Boolean);
  const parts = anyMark.every(isAddressOrName)
    ? anyMark
    : line
        .split(mark ?? /\s+/)
        .map((part) => part.trim())
        .filter(Boolean);
  // In "0x… 1,5" of a file with commas, the comma may separate two cells.
  const isUnclear = parts !== anyMark && delimiter !== " " && filled.length > 1;
  if (isUnclear || parts.length < 2 || !parts.every((part) => isAddressOrName(part) || mayBeAmount(part)))
    return undefined;
  return { ...row, cells: parts, rereading: "separators" };
}

/** People type a space after the comma, and the parser would then treat a cell's quotes as text. */
function tightenQuotes(text: string, delimiter: string): string {
  return text.includes(`${delimiter} "`) ? text.replaceAll(`${delimiter} "`, `${delimiter}"`) : text;
}

function splitOnSpaces(line: string): string[] {
  return cleanCell(line).split(/\s+/);
}
