import { db } from "ponder:api";
import schema from "ponder:schema";
import { count, countDistinct, max, min, sql } from "ponder";
import { cacheFor } from "../../../../../sdk/cacheFor.ts";
import type { Stats } from "../../../../../sdk/published/indexerApi.ts";
import { readSettings } from "../../../settings.ts";

const { claim, withdrawal } = schema;
const MAX_BUCKETS = 96;
const BUCKETS = [10, 60, 300, 900, 3600, 21_600, 86_400, 604_800];

/** These queries read every claim, so their result is cached for a second. */
export const recentStats = cacheFor(1000, async (): Promise<Stats> => {
  const total = (column: unknown) => sql<string>`coalesce(sum(${column}), 0)::text`;
  const sums = { claims: count(), quantity: total(claim.quantity), paid: total(claim.paid) };
  const [[all], [withdrawn], stages, ways] = await Promise.all([
    db
      .select({ ...sums, vaults: countDistinct(claim.vault), first: min(claim.time), last: max(claim.time) })
      .from(claim),
    db.select({ amount: total(withdrawal.amount) }).from(withdrawal),
    db
      .select({ stage: claim.stage, ...sums })
      .from(claim)
      .groupBy(claim.stage)
      .orderBy(claim.stage),
    db.select({ via: claim.via, quantity: sums.quantity }).from(claim).groupBy(claim.via),
  ]);
  const { first, last, ...totals } = all as NonNullable<typeof all>;

  const shortest = ((last ?? 0) - (first ?? 0)) / MAX_BUCKETS;
  const bucketSeconds =
    BUCKETS.find((seconds) => seconds >= shortest) ?? Math.ceil(shortest / 86_400) * 86_400;
  const time =
    sql<number>`(${claim.time} / ${sql.raw(String(bucketSeconds))} * ${sql.raw(String(bucketSeconds))})`.mapWith(
      Number,
    );
  return {
    drop: readSettings().drop,
    ...totals,
    withdrawn: withdrawn?.amount ?? "0",
    via: {
      self: "0",
      delegate: "0",
      pass: "0",
      ...Object.fromEntries(ways.map(({ via, quantity }) => [via, quantity])),
    },
    stages,
    bucketSeconds,
    timeline: await db
      .select({ time, claims: sums.claims, quantity: sums.quantity })
      .from(claim)
      .groupBy(time)
      .orderBy(time),
  };
});
