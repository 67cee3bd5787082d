import { resemblesAmount } from "./amountCells.ts";
import { filledWidth, HAS_ADDRESS, isErrorValue, resemblesAddress } from "./cells.ts";
import { isSameName, isUsualName, mentions } from "./columnNames.ts";
import { MAX_MEANINGFUL } from "./limits.ts";

/** `rowsAbove` counts the titles and the header, which is empty if the file has none. */
export type Header = { header: string[]; rowsAbove: number };

/** Part of an address, or a name such as "alice.cb.id". */
const ALMOST_ADDRESS = /(?=\d*[a-f])[0-9a-f]{12}|^([^\s.]+\.)+[a-z]{2,}$/i;

/** Without a header, only these words distinguish a title that has an address from a chat message that has one. */
const TITLE_WORD = /contract|collection|holders|owners|snapshot|list\b/i;

/** The header is the row above the first address that looks most like one. What is above it is a title. */
export function findHeader(rows: string[][], addressColumn?: string): Header {
  const namesAddress = (name: string): boolean =>
    isUsualName(name, "address") || (!!addressColumn && isSameName(name, addressColumn));
  const firstData = findFirstData(rows, namesAddress);
  const data = rows[firstData] ?? [];
  const above = (firstData < 0 ? rows : rows.slice(0, firstData)).map((cells) => joinSplitName(cells, data));
  const addressAt = data.findIndex(resemblesAddress);

  const spansData = (cells: string[]): boolean =>
    !!cells[addressAt] && cells.length >= filledWidth(data) && !cells.some(resemblesAmount);
  const isBadEntry = (cells: string[]): boolean =>
    ALMOST_ADDRESS.test((cells[addressAt] ?? "").slice(0, MAX_MEANINGFUL)) ||
    isErrorValue(cells[addressAt] ?? "") ||
    (cells.length > 1 && cells.length === data.length && cells.some(resemblesAmount) && cells.every(Boolean));
  const tests = [
    (cells: string[]) => cells.some(namesAddress) && !isBadEntry(cells),
    (cells: string[]) => cells.some(namesAddress),
    (cells: string[]) =>
      spansData(cells) && cells.some((name) => mentions(name, "quota") || mentions(name, "price")),
    (cells: string[]) =>
      spansData(cells) &&
      !isBadEntry(cells) &&
      !isMessage(cells) &&
      cells.filter(Boolean).length >= Math.min(2, filledWidth(data)),
  ];
  for (const test of tests) {
    const at = above.findLastIndex(test);
    const header = above[at];
    if (header) return { header, rowsAbove: at + 1 };
  }
  const firstEntry = above.findIndex((cells) => isBadEntry(cells) || isMessage(cells));
  return { header: [], rowsAbove: firstEntry < 0 ? above.length : firstEntry };
}

function isMessage(cells: string[]): boolean {
  const line = cells.join();
  return HAS_ADDRESS.test(line) && !TITLE_WORD.test(line);
}

/** Finds the first row with an address, skipping a title such as "Contract,0x…" above the header. */
function findFirstData(rows: string[][], namesAddress: (name: string) => boolean): number {
  const named = rows.findIndex((cells) => cells.some(namesAddress));
  const column = rows[named]?.findIndex(namesAddress) ?? -1;
  const isTitled =
    !rows[named]?.some(resemblesAddress) &&
    named >= 0 &&
    rows.findIndex((cells) => resemblesAddress(cells[column] ?? "")) === named + 1;
  return isTitled ? named + 1 : rows.findIndex((cells) => cells.some(resemblesAddress));
}

/** Rejoins a name such as "Wallet Address", which is split in two if the cells are separated by spaces. */
function joinSplitName(cells: string[], data: string[]): string[] {
  const at = cells.findIndex((name, at) => !!name && /^address(es)?$/i.test(cells[at + 1] ?? ""));
  const joined = `${cells[at]} ${cells[at + 1]}`;
  if (cells.length <= data.length || !isUsualName(joined, "address")) return cells;
  return [...cells.slice(0, at), joined, ...cells.slice(at + 2)];
}
