import { ColdmintError } from "../../errors.ts";
import { firstFew, quote } from "../../text.ts";
import { option } from "../../wording.ts";
import type { Columns } from "./findColumns.ts";
import { isEditionRow } from "./findTokenIds.ts";
import type { ReadOptions } from "./types.ts";

const MAX_KEPT = 6;

/** Whether a row is about the token that `onlyToken` names. Each of its values must be in one of the row's token columns. */
export function isOfToken({ tokens, tokenId }: Columns, cells: string[], onlyToken: string): boolean {
  const own = [...tokens, ...(tokenId ? [tokenId.column] : [])].map((column) => keyOf(cells[column] ?? ""));
  const isOwn = (value: string): boolean => own.includes(keyOf(value.trim()));
  return isOwn(onlyToken) || onlyToken.split(",").every(isOwn);
}

/** The ids "7" and "007" are the same. */
function keyOf(value: string): string {
  return value.toLowerCase().replace(/^0+(?=\d+$)/, "");
}

/** Detects rows whose amounts are of different tokens, in one file or across several. */
export class TokenColumns {
  /** The first few values of each column that says which token a row is about, by the column's name. */
  private readonly seen = new Map<string, Map<string, string>>();

  noteRow({ header, quota, tokens, tokenId }: Columns, cells: string[], place: () => string): void {
    // Without amounts, the holders of several tokens make a valid list.
    if (quota === undefined) return;
    const isEdition = tokenId && isEditionRow(tokenId, cells, cells[quota]);
    for (const column of isEdition ? [...tokens, tokenId.column] : tokens)
      this.note(header[column] ?? "", cells[column] ?? "", place);
  }

  private note(column: string, value: string, place: () => string): void {
    const values = this.seen.get(column) ?? new Map<string, string>();
    this.seen.set(column, values);
    const key = keyOf(value);
    if (key && values.size < MAX_KEPT && !values.has(key)) values.set(key, `${quote(value)} (${place()})`);
  }

  requireOneToken({ onlyToken, nameOption = option }: ReadOptions): void {
    const mixed = [...this.seen].filter(([, values]) => values.size > 1);
    if (!mixed.length) return;
    const found = mixed.map(
      ([column, values]) => `${quote(column)} has ${firstFew([...values.values()].slice(0, 5))}`,
    );
    const choose = onlyToken
      ? `Add one of these values after a comma, as in ${nameOption("onlyToken", `${onlyToken},${[...(mixed[0]?.[1].keys() ?? [])][0]}`)},`
      : `Set ${nameOption("onlyToken")} to one of these values`;
    throw new ColdmintError(
      `The amounts are of several tokens: ${found.join("; ")}. ${choose} to take that token's rows, or count all tokens alike with ${nameOption("onlyToken", "all")}.`,
      {
        code: "ListMixesTokens",
        values: {
          columns: Object.fromEntries(mixed.map(([column, values]) => [column, [...values.keys()]])),
        },
        option: "onlyToken",
      },
    );
  }
}
