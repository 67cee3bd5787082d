import type { Address, Hex } from "viem";
import { leftOf } from "../../sdk/amounts.ts";
import type { RelayedClaim } from "../../sdk/transaction/relayClient.ts";
import { type Database, prepareTables, type Query } from "../common/database.ts";

/** One signed claim. `cost` is the most that it can cost until it is mined, and afterwards what it actually cost. */
export type Entry = {
  id: Hex;
  /** The hash of what was signed. */
  digest: Hex;
  vault: Address;
  data: Hex;
  status: RelayedClaim["status"];
  cost: string;
  sender: Address | null;
  nonce: number | null;
  /** Every signed transaction for it, the latest last. They share the nonce. */
  attempts: Hex[];
  transaction: Hex | null;
  error: string | null;
  /** Seconds since its last change. */
  age: number;
};

export type Attempt = { raw: Hex; hash: Hex; cost: bigint };

const SCHEMA = [
  `CREATE TABLE IF NOT EXISTS relay_claims (
    scope text NOT NULL, id text NOT NULL, digest text NOT NULL, vault text NOT NULL, data text NOT NULL,
    status text NOT NULL, cost numeric NOT NULL, sender text, nonce integer, attempts text[] NOT NULL DEFAULT '{}',
    transaction text, error text, changed timestamptz NOT NULL DEFAULT now(), PRIMARY KEY (scope, id))`,
  "CREATE INDEX IF NOT EXISTS relay_claims_status ON relay_claims (scope, status, changed)",
  "CREATE INDEX IF NOT EXISTS relay_claims_nonce ON relay_claims (scope, sender, nonce)",
  "CREATE TABLE IF NOT EXISTS relay_rates (key text PRIMARY KEY, since timestamptz NOT NULL, count integer NOT NULL)",
];
const SELECT =
  "SELECT *, extract(epoch FROM now() - changed)::float8 AS age FROM relay_claims WHERE scope = $1";
const OPEN = "status IN ('queued', 'sent')";

/** The claims that the relay has accepted. Each is stored before it is sent, so a crash neither loses nor repeats one. */
export class Ledger {
  /** `scope` names one deployment, so that a reset chain starts afresh. */
  private constructor(
    private readonly database: Database,
    private readonly scope: string,
    private readonly budget: bigint,
  ) {}

  static async open(database: Database, scope: string, budget: bigint): Promise<Ledger> {
    await prepareTables(database, "relay", SCHEMA, "The relay's ledger");
    return new Ledger(database, scope, budget);
  }

  async find(id: string, query = this.database.query): Promise<Entry | undefined> {
    return (await query<Entry>(`${SELECT} AND id = $2`, [this.scope, id]))[0];
  }

  /** Counts a request, and says whether it is within the limit for its minute. */
  async withinRate(key: string, perMinute: number, query = this.database.query): Promise<boolean> {
    const isOld = "relay_rates.since < now() - interval '1 minute'";
    const [row] = await query<{ count: number }>(
      `INSERT INTO relay_rates VALUES ($1, now(), 1) ON CONFLICT (key) DO UPDATE SET
        count = CASE WHEN ${isOld} THEN 1 ELSE relay_rates.count + 1 END, since = CASE WHEN ${isOld} THEN now() ELSE relay_rates.since END
        RETURNING count`,
      [`${this.scope}/${key}`],
    );
    return (row?.count ?? 0) <= perMinute;
  }

  /** What may still be spent today, in UTC. Open claims count at their maximum cost, whichever day they arrived. */
  async budgetLeft(query = this.database.query): Promise<bigint> {
    const [row] = await query<{ used: string }>(
      `SELECT coalesce(sum(cost), 0)::text AS used FROM relay_claims WHERE scope = $1 AND (${OPEN} OR changed >= date_trunc('day', now(), 'UTC'))`,
      [this.scope],
    );
    return leftOf(this.budget, BigInt(row?.used ?? 0));
  }

  /** Queues a claim, unless it is there already. One that failed without being sent may be tried again. */
  add(
    claim: Pick<Entry, "id" | "digest" | "vault" | "data">,
    cost: bigint,
    perVault: number,
  ): Promise<Entry | "overBudget" | "overRate"> {
    return this.database.exclusively(async (query) => {
      const known = await this.find(claim.id, query);
      if (known && !mayRetry(known)) return known;
      if (cost > (await this.budgetLeft(query))) return "overBudget";
      if (!(await this.withinRate(claim.vault, perVault, query))) return "overRate";
      await query("DELETE FROM relay_claims WHERE scope = $1 AND id = $2", [this.scope, claim.id]);
      const values = [this.scope, claim.id, claim.digest, claim.vault, claim.data, String(cost)];
      await query(
        "INSERT INTO relay_claims (scope, id, digest, vault, data, cost, status) VALUES ($1, $2, $3, $4, $5, $6, 'queued')",
        values,
      );
      return (await this.find(claim.id, query)) as Entry;
    });
  }

  /** The oldest queued claim of each vault that has none in flight. Two claims could each be valid alone, but not together. */
  nextToSend(limit: number): Promise<Entry[]> {
    const firstOfVault = `SELECT DISTINCT ON (vault) id FROM relay_claims WHERE scope = $1 AND ${OPEN} ORDER BY vault, status DESC, changed`;
    return this.database.query(
      `${SELECT} AND status = 'queued' AND id IN (${firstOfVault}) ORDER BY changed LIMIT $2`,
      [this.scope, limit],
    );
  }

  sentBy(sender: Address): Promise<Entry[]> {
    return this.database.query(`${SELECT} AND status = 'sent' AND sender = $2 ORDER BY nonce`, [
      this.scope,
      sender,
    ]);
  }

  /** Signs a claim's first or next transaction and records it, unless another instance has, or it is over budget. */
  recordAttempt(
    entry: Entry,
    sender: Address,
    chainNonce: number,
    sign: (nonce: number) => Promise<Attempt>,
  ): Promise<Attempt | "taken" | "overBudget"> {
    return this.database.exclusively(async (query) => {
      const now = await this.find(entry.id, query);
      if (now?.status !== entry.status || now.attempts.length !== entry.attempts.length) return "taken";
      const nonce = now.nonce ?? Math.max(chainNonce, await this.nextNonce(query, sender));
      const attempt = await sign(nonce);
      if (attempt.cost - BigInt(now.cost) > (await this.budgetLeft(query))) return "overBudget";
      await query(
        `UPDATE relay_claims SET status = 'sent', sender = $3, nonce = $4, attempts = attempts || $5::text, transaction = $6, cost = $7, changed = now()
          WHERE scope = $1 AND id = $2`,
        [this.scope, entry.id, sender, nonce, attempt.raw, attempt.hash, String(attempt.cost)],
      );
      return attempt;
    });
  }

  /** Marks a claim as confirmed or failed, unless its status has changed since the caller read it. */
  async settle(
    entry: Entry,
    { cost, transaction, error }: { cost: bigint; transaction?: Hex; error?: string },
  ): Promise<void> {
    await this.database.query(
      "UPDATE relay_claims SET status = $4, cost = $5, transaction = $6, error = $7, changed = now() WHERE scope = $1 AND id = $2 AND status = $3",
      [
        this.scope,
        entry.id,
        entry.status,
        error ? "failed" : "confirmed",
        String(cost),
        transaction ?? null,
        error ?? null,
      ],
    );
  }

  /** Queues a claim again, after another transaction has used its nonce. */
  async requeue({ id, nonce }: Entry): Promise<void> {
    await this.database.query(
      "UPDATE relay_claims SET status = 'queued', sender = NULL, nonce = NULL, attempts = '{}', transaction = NULL WHERE scope = $1 AND id = $2 AND nonce = $3 AND status = 'sent'",
      [this.scope, id, nonce],
    );
  }

  /** Reopens claims that a reorg has undone, since their nonces would block all later ones. Also deletes old rate counts. */
  async tidy(sender: Address, chainNonce: number): Promise<void> {
    await this.database.query(
      `UPDATE relay_claims SET status = 'sent', error = NULL WHERE scope = $1 AND sender = $2 AND nonce >= $3 AND NOT ${OPEN} AND changed < now() - interval '10 seconds'`,
      [this.scope, sender, chainNonce],
    );
    await this.database.query("DELETE FROM relay_rates WHERE since < now() - interval '1 minute'");
  }

  private async nextNonce(query: Query, sender: Address): Promise<number> {
    const [row] = await query<{ last: number | null }>(
      "SELECT max(nonce) AS last FROM relay_claims WHERE scope = $1 AND sender = $2",
      [this.scope, sender],
    );
    return (row?.last ?? -1) + 1;
  }
}

export function mayRetry({ status, nonce }: Entry): boolean {
  return status === "failed" && nonce === null;
}
