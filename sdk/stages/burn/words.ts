import type { Burn, Claim, StageSettings } from "../../drop/types.ts";
import { describeTokenIds } from "../../drop/words.ts";
import { formatCount, plural } from "../../text.ts";

/** "2 tokens", or "2 of edition #7". */
export function describeLot({ tokenId, amount }: Burn): string {
  return tokenId === undefined ? plural(amount, "token") : `${formatCount(amount)} of edition #${tokenId}`;
}

/** How many tokens a claim of this quantity burns. */
export function amountBurned({ burn, quota }: StageSettings, quantity: bigint): bigint {
  return (quantity / quota) * (burn as Burn).amount;
}

/** "#3, #4 of 0x…", or "2 of edition #7 of 0x…". */
export function describeBurned(
  stage: StageSettings,
  { quantity, tokenIds }: Pick<Claim, "quantity" | "tokenIds">,
): string {
  const burn = stage.burn as Burn;
  const what = tokenIds.length
    ? describeTokenIds(tokenIds)
    : describeLot({ ...burn, amount: amountBurned(stage, quantity) });
  return `${what} of ${burn.collection}`;
}
