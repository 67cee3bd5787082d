import { ColdmintError } from "../../errors.ts";
import { firstFew, quote } from "../../text.ts";
import { option } from "../../wording.ts";
import type { ReadOptions } from "./types.ts";

const MAX_KEPT = 6;

/** Detects rows whose amounts are of different tokens, in one file or across several. */
export class TokenColumns {
  /** The first few values of each column that says which token a row is about, by the column's name. */
  private readonly seen = new Map<string, Map<string, string>>();

  note(column: string, value: string, place: () => string): void {
    const values = this.seen.get(column) ?? new Map<string, string>();
    this.seen.set(column, values);
    const key = value.toLowerCase();
    if (key && values.size < MAX_KEPT && !values.has(key)) values.set(key, `${quote(value)} (${place()})`);
  }

  requireOneToken({ nameOption = option }: ReadOptions): void {
    const mixed = [...this.seen].filter(([, values]) => values.size > 1);
    if (!mixed.length) return;
    const found = mixed.map(
      ([column, values]) => `${quote(column)} has ${firstFew([...values.values()].slice(0, 5))}`,
    );
    throw new ColdmintError(
      `The amounts are of several tokens: ${found.join("; ")}. Set ${nameOption("onlyToken")} to one of these values to take that token's rows, or count all tokens alike with ${nameOption("onlyToken", "all")}.`,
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
