import { db } from "ponder:api";
import schema from "ponder:schema";
import { and, asc, desc, eq, gt, lt } from "ponder";
import { getAddress } from "viem";
import { toDecimal } from "../../../../../sdk/amounts.ts";
import type { ClaimsPage } from "../../../../../sdk/published/indexerApi.ts";
import { csvLine } from "../../../../../sdk/text.ts";
import { readSettings } from "../../../settings.ts";
import { type ClaimsQuery, MAX_PER_PAGE } from "./readQuery.ts";

const { claim, stage: stages } = schema;

export async function pageOfClaims({
  vault,
  caller,
  stage,
  cursor,
  limit,
  order,
}: ClaimsQuery): Promise<ClaimsPage> {
  const [sorted, after] = order === "asc" ? [asc, gt] : [desc, lt];
  const filter = and(
    vault && eq(claim.vault, vault),
    caller && eq(claim.caller, caller),
    stage === undefined ? undefined : eq(claim.stage, stage),
    cursor === undefined ? undefined : after(claim.id, cursor),
  );
  const rows = await db
    .select()
    .from(claim)
    .where(filter)
    .orderBy(sorted(claim.id))
    .limit(limit + 1);
  const items = rows.slice(0, limit).map((row) => ({
    ...row,
    id: String(row.id),
    block: String(row.block),
    vault: getAddress(row.vault),
    caller: getAddress(row.caller),
    recipient: getAddress(row.recipient),
    quantity: String(row.quantity),
    paid: String(row.paid),
  }));
  return { items, next: rows.length > limit ? (items.at(-1)?.id ?? null) : null };
}

/** Every matching claim, in whole units, a page at a time. */
export async function* csvOfClaims(query: ClaimsQuery): AsyncGenerator<string> {
  const { decimals, priceDecimals } = readSettings();
  const names = new Map((await db.select().from(stages)).map(({ number, name }) => [number, name]));
  yield csvLine([
    "time",
    "block",
    "transaction",
    "stage",
    "vault",
    "caller",
    "recipient",
    "quantity",
    "paid",
    "via",
  ]);

  let { cursor } = query;
  do {
    const { items, next } = await pageOfClaims({ ...query, cursor, limit: MAX_PER_PAGE });
    const lines = items.map(
      ({ time, block, transaction, stage, vault, caller, recipient, quantity, paid, via }) => {
        const amounts = [toDecimal(BigInt(quantity), decimals), toDecimal(BigInt(paid), priceDecimals)];
        return csvLine([
          new Date(time * 1000).toISOString(),
          block,
          transaction,
          names.get(stage) ?? stage,
          vault,
          caller,
          recipient,
          ...amounts,
          via,
        ]);
      },
    );
    yield lines.join("");
    cursor = next === null ? undefined : BigInt(next);
  } while (cursor !== undefined);
}
