import { formatAmount, leftOf, shorten } from "../../sdk/amounts.ts";
import type { Drop, Eligibility } from "../../sdk/drop/types.ts";
import { describePrice, describeQuantity, isUnlimited } from "../../sdk/drop/words.ts";

/** A wallet's line in a stage, such as "May claim 3 tokens · 0.01 ETH each · 0 of 3 claimed". */
export function factsOf(
  drop: Drop,
  { quota, claimed, claimable, price, refusal, vested }: Eligibility,
): string {
  const left = leftOf(quota, claimed);
  const lead = refusal
    ? left > 0n && !isUnlimited(quota) && `${shorten(describeQuantity(drop, left))} unclaimed`
    : `May claim ${shorten(describeQuantity(drop, claimable))}`;
  const figure = (amount: bigint): string => shorten(formatAmount(amount, drop.token.decimals));
  const progress = `${figure(claimed)}${isUnlimited(quota) ? "" : ` of ${figure(quota)}`} claimed`;
  return [lead, describePrice(drop, price), vested === undefined && progress].filter(Boolean).join(" · ");
}
