import type { Hex } from "viem";
import { ColdmintError } from "../../sdk/errors.ts";
import type { SolanaRecheck } from "../../sdk/signup/close.ts";
import { findSettled, headAfter } from "../../sdk/signup/outcome.ts";
import { idOf } from "../../sdk/signup/terms.ts";
import type { Closing, Draw, Entry, Receipt, Terms } from "../../sdk/signup/types.ts";
import { FORMAT_VERSION } from "../../sdk/stored.ts";
import { plural } from "../../sdk/text.ts";
import { type Database, prepareTables, type Query } from "../common/database.ts";

/**
 * What becomes known after the end. Each is written once, by whichever instance is first. Only `draw` can change: it
 * follows the chain through a reorg, until its block is final and it becomes `finalDraw`.
 */
export type Results = {
  sealed?: true;
  solana?: SolanaRecheck;
  closing?: Closing;
  draw?: Draw;
  finalDraw?: Draw;
};

/** `scope` tells sign-ups apart in one database, and `config` is the hash of what the terms were made from. */
type Source = { scope: string; config: Hex; resolve(): Promise<Terms> };

type Row = { number: number; head: Hex; entry: string };

const SCHEMA = [
  "CREATE TABLE IF NOT EXISTS signup_terms (scope text PRIMARY KEY, config text NOT NULL, terms text NOT NULL)",
  `CREATE TABLE IF NOT EXISTS signup_entries (signup text NOT NULL, number integer NOT NULL, vault text NOT NULL,
    head text NOT NULL, entry text NOT NULL, PRIMARY KEY (signup, number))`,
  "CREATE INDEX IF NOT EXISTS signup_entries_vault ON signup_entries (signup, vault)",
  "CREATE TABLE IF NOT EXISTS signup_results (signup text NOT NULL, name text NOT NULL, value text NOT NULL, PRIMARY KEY (signup, name))",
];
/** A vault on Solana can change its hot wallet, and each may enter for it. */
const MAX_HOT_WALLETS = 5;

/** A sign-up's entries. An entry is acknowledged only after it is written, so a crash loses none that was accepted. */
export class SignupStore {
  readonly id: Hex;

  private constructor(
    private readonly database: Database,
    readonly terms: Terms,
  ) {
    this.id = idOf(terms);
  }

  /** The terms can change only until the first entry has signed them. */
  static async open(database: Database, { scope, config, resolve }: Source): Promise<SignupStore> {
    await prepareTables(database, "signup", SCHEMA, "The sign-up's database");
    return database.exclusively(async (query) => {
      const [stored] = await query<{ config: Hex; terms: string }>(
        "SELECT * FROM signup_terms WHERE scope = $1",
        [scope],
      );
      const earlier = stored && new SignupStore(database, JSON.parse(stored.terms));
      if (earlier && stored.config === config) return earlier;
      const count = (await earlier?.count(query)) ?? 0;
      if (count)
        throw new ColdmintError(
          `The sign-up's settings have changed, and ${plural(count, "entry has", "entries have")} signed the old ones. Put back signup, chain, owner and delegation.rights. For a second sign-up, use another --data or database.`,
        );
      const terms = await resolve();
      await query("DELETE FROM signup_terms WHERE scope = $1", [scope]);
      await query("INSERT INTO signup_terms VALUES ($1, $2, $3)", [scope, config, JSON.stringify(terms)]);
      return new SignupStore(database, terms);
    });
  }

  /** Stores an entry and returns its receipt. If an earlier entry of the vault makes it redundant, returns that one's receipt. */
  add(entry: Entry, maxEntries: number): Promise<Receipt | "closed" | "full"> {
    return this.database.exclusively(async (query) => {
      const earlier = await this.receiptsOf(entry.vault, query);
      const settled = findSettled(earlier, entry);
      if (settled) return settled;
      const [sealed] = await query("SELECT 1 FROM signup_results WHERE signup = $1 AND name = 'sealed'", [
        this.id,
      ]);
      if (sealed) return "closed";
      const last = await this.last(query);
      if (last.number >= maxEntries || (earlier.length >= MAX_HOT_WALLETS && entry.signer !== entry.vault))
        return "full";

      const row = {
        number: last.number + 1,
        head: headAfter(last.head, entry),
        entry: JSON.stringify(entry),
      };
      await query("INSERT INTO signup_entries VALUES ($1, $2, $3, $4, $5)", [
        this.id,
        row.number,
        entry.vault,
        row.head,
        row.entry,
      ]);
      return this.receiptOf(row);
    });
  }

  async receiptsOf(vault: string, query = this.database.query): Promise<Receipt[]> {
    // The rows are sorted here and not in SQL, so that the query planner uses the vault index even without statistics.
    const rows = await query<Row>("SELECT * FROM signup_entries WHERE signup = $1 AND vault = $2", [
      this.id,
      vault,
    ]);
    return rows.map((row) => this.receiptOf(row)).sort((a, b) => a.number - b.number);
  }

  async count(query = this.database.query): Promise<number> {
    return (await this.last(query)).number;
  }

  async entriesAfter(after: number, limit: number): Promise<Entry[]> {
    const sql =
      "SELECT entry FROM signup_entries WHERE signup = $1 AND number > $2 AND number <= $3 ORDER BY number";
    return (await this.database.query<Row>(sql, [this.id, after, after + limit])).map(({ entry }) =>
      JSON.parse(entry),
    );
  }

  async results(): Promise<Results> {
    const rows = await this.database.query<{ name: string; value: string }>(
      "SELECT * FROM signup_results WHERE signup = $1",
      [this.id],
    );
    return Object.fromEntries(rows.map(({ name, value }) => [name, JSON.parse(value)]));
  }

  /** Stores a result unless it is stored already, and returns the stored value. */
  async saveOnce<Name extends keyof Results>(
    name: Name,
    value: Results[Name],
  ): Promise<NonNullable<Results[Name]>> {
    const sql = "INSERT INTO signup_results VALUES ($1, $2, $3) ON CONFLICT DO NOTHING";
    await this.database.exclusively((query) => query(sql, [this.id, name, JSON.stringify(value)]));
    return (await this.results())[name] as NonNullable<Results[Name]>;
  }

  /** Stores the draw that the chain now has or, after a reorg that leaves none, removes it. */
  async replaceDraw(draw: Draw | undefined): Promise<void> {
    await this.database.exclusively(async (query) => {
      await query("DELETE FROM signup_results WHERE signup = $1 AND name = 'draw'", [this.id]);
      if (draw)
        await query("INSERT INTO signup_results VALUES ($1, 'draw', $2)", [this.id, JSON.stringify(draw)]);
    });
  }

  private async last(query: Query): Promise<Pick<Row, "number" | "head">> {
    const sql = "SELECT number, head FROM signup_entries WHERE signup = $1 ORDER BY number DESC LIMIT 1";
    return (await query<Row>(sql, [this.id]))[0] ?? { number: 0, head: this.id };
  }

  private receiptOf({ number, head, entry }: Row): Receipt {
    return { version: FORMAT_VERSION, signup: this.id, number, head, entry: JSON.parse(entry) };
  }
}
