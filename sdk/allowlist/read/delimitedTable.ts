import Papa from "papaparse";
import { decodeChunks, decodeText } from "../../files/decodeText.ts";
import { cleanCell } from "./cells.ts";
import type { Row, Table } from "./types.ts";

const DELIMITERS = ["\t", ";", ",", "|", ":", "="];
const ADDRESS_OR_NAME = /\b(?:[0o]x)?[0-9a-f]{38,42}\b|[^\s,;|:="']+\.eth\b/i;
/** Stands for a file with a single column. */
const NO_DELIMITER = "\0";
const BAD_QUOTE =
  'a quote (") here is not closed properly, so the rows after it cannot be told apart. Remove it, or double it.';

/** Reads CSV and its relatives, down to a plain list of addresses. */
export function delimitedTable(bytes: Buffer, onProgress: (bytes: number) => void): Table {
  const delimiter = findDelimiter(decodeText(bytes.subarray(0, 1 << 17)));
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

      function parse(isLast: boolean): void {
        const text = delimiter === " " || delimiter === "\t" ? rest : tightenQuotes(rest, delimiter);
        const { data, errors, meta } = parser.parse(text, 0, !isLast) as Papa.ParseResult<string[]>;
        const faulty = new Set(errors.map((error) => error.row));
        const mayWrap = text.includes('"');
        for (const [at, cells] of data.entries()) {
          const row: Row = { line, cells: delimiter === " " ? splitOnSpaces(cells[0] ?? "") : cells };
          if (faulty.has(at)) row.fault = BAD_QUOTE;
          visit(row);
          line += mayWrap ? cells.join("").split("\n").length : 1;
        }
        rest = text.slice(meta.cursor);
      }

      for (const { text, bytesRead } of decodeChunks(bytes)) {
        rest += text;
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

/** The character that stands next to the addresses. Counting all characters would be misled by amounts. */
function findDelimiter(sample: string): string {
  const declared = /^"?sep=(.)"?\n/i.exec(sample)?.[1];
  if (declared) return declared;

  const votes = new Map<string, number>();
  const lines = sample.split("\n", 300).map((line) => line.replace(/[\p{Cf}"']/gu, ""));
  for (const line of lines) {
    const match = ADDRESS_OR_NAME.exec(line);
    if (!match) continue;
    const before = line.slice(0, match.index).replace(/=$/, "");
    const after = line.slice(match.index + match[0].length);
    const neighbours = [/^[^\S\t]*(.)/.exec(after)?.[1], /(\t|\S)[^\S\t]*$/.exec(before)?.[1]];
    const isSpaced = /^\s+\S/.test(after) || /\S\s+$/.test(before);
    const vote = neighbours.find((mark) => mark && DELIMITERS.includes(mark)) ?? (isSpaced ? " " : undefined);
    // A space may be a title's, and a stray tab or comma after a lone address says less still.
    const weight = vote === " " ? 2 : cleanCell(before + after).length > 1 ? 3 : 1;
    if (vote) votes.set(vote, (votes.get(vote) ?? 0) + weight);
  }
  const [winner] = [...votes].sort((a, b) => b[1] - a[1])[0] ?? [];
  return winner ?? DELIMITERS.slice(0, 3).find((mark) => lines[0]?.includes(mark)) ?? NO_DELIMITER;
}

/** People type a space after the comma, and the parser would then take a cell's quotes for text. */
function tightenQuotes(text: string, delimiter: string): string {
  return text.includes(`${delimiter} "`) ? text.replaceAll(`${delimiter} "`, `${delimiter}"`) : text;
}

function splitOnSpaces(line: string): string[] {
  return cleanCell(line).split(/\s+/);
}
