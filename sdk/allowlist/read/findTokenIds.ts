// A column of token ids has two meanings. In an export of holders, the ids are what people hold, and their amounts
// add up. In an airdrop file, they are what people get, and a list can give only one edition.
import { words } from "./columnNames.ts";
import { filledCellsIn, type Sample } from "./sample.ts";
import type { ReadOptions } from "./types.ts";

export type TokenIdColumn = {
  column: number;
  /** The column that gives each row's standard, as `token_type` does in a Safe airdrop file. */
  standard?: number;
  /** Whether the rows may hand out these ids. */
  isHandedOut: boolean;
};

const TOKEN_ID = /^((token|nft|edition|item|asset|erc1155) ?id|edition)$/;
const STANDARD = /^((token|asset|contract) )?(type|standard)$/;

export function findTokenIds(
  sample: Sample,
  { address, quota, tokens }: { address: number; quota?: number; tokens: number[] },
  { duplicates }: ReadOptions,
): TokenIdColumn | undefined {
  const names = sample.header.map(words);
  const find = (pattern: RegExp): number | undefined => {
    const column = names.findIndex((name, at) => at !== address && at !== quota && pattern.test(name));
    return column < 0 ? undefined : column;
  };
  const cellsIn = (column?: number): string[] => (column === undefined ? [] : filledCellsIn(sample, column));
  const standard = find(STANDARD);
  const isHeld = /\b(holder|owner|balance)/.test(`${names[address]} ${names[quota ?? -1]}`);
  const isSent =
    /^(receiver|recipient|to)s?\b/.test(names[address] ?? "") ||
    (!isHeld && cellsIn(standard).some((cell) => /1155/.test(cell)));

  const namesAToken = tokens.length > 0 || cellsIn(standard).some((cell) => /1155/.test(cell));
  const plainId = find(/^id$/) ?? -1;
  // Otherwise, a plain "id" is the row's own number.
  const isOfAToken =
    (isSent && namesAToken) ||
    (address < plainId && plainId < (quota ?? -1)) ||
    isShared(sample, plainId, address);
  const column = find(TOKEN_ID) ?? (plainId >= 0 && isOfAToken ? plainId : undefined);
  if (column === undefined) return undefined;
  // Rows of one token each are an ERC-721's, and a rule for repeats says that the user means to merge the ids.
  const mayBeSent = !isHeld && !duplicates && cellsIn(quota).some((cell) => cell !== "1");
  return { column, standard, isHandedOut: isSent || mayBeSent };
}

/** Whether two addresses have the same value in a column, which then numbers neither rows nor people. */
function isShared({ rows }: Sample, column: number, address: number): boolean {
  const numbered = rows.filter((cells) => /^\d+$/.test(cells[column] ?? ""));
  const values = new Set(numbered.map((cells) => cells[column]));
  const pairs = new Set(numbered.map((cells) => `${cells[column]},${cells[address]?.toLowerCase()}`));
  return pairs.size > values.size;
}

/** Whether a row hands out an edition. Every ERC-721 has an id of its own, and some tools number ERC-20 rows there. */
export function isEditionRow(
  { standard, isHandedOut }: TokenIdColumn,
  cells: string[],
  amount = "",
): boolean {
  const type = cells[standard ?? -1] ?? "";
  return isHandedOut && (/1155/.test(type) || (!!amount && !/^(erc-?(20|721)|native)$/i.test(type)));
}
