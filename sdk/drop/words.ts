// Formats amounts and times, in the same way for the site and the terminal.

import { formatAmount } from "../amounts.ts";
import { plural } from "../text.ts";
import { isFungible } from "./standards.ts";
import type { Asset, DropIdentity, Stage } from "./types.ts";

export type Units = Pick<DropIdentity, "standard" | "currency"> & { token: Asset };

/** A quota above this is treated as unlimited. */
const NO_LIMIT = 2n ** 240n;

export function isUnlimited(amount: bigint): boolean {
  return amount > NO_LIMIT;
}

/** "2 tokens", "1 edition", "1,250 TOKEN". */
export function describeQuantity({ standard, token }: Units, quantity: bigint): string {
  const noun = standard === "erc1155" ? "edition" : "token";
  if (isUnlimited(quantity)) return `any number of ${isFungible(standard) ? token.symbol : `${noun}s`}`;
  return isFungible(standard) ? describeAmount(token, quantity) : plural(quantity, noun);
}

/** "0.01 ETH" */
export function describeAmount(
  { decimals, symbol }: Pick<Asset, "decimals" | "symbol">,
  amount: bigint,
): string {
  return `${formatAmount(amount, decimals)} ${symbol}`;
}

/** "0.01 ETH each", or "free". */
export function describePrice({ currency }: Units, price: bigint): string {
  return price ? `${describeAmount(currency, price)} each` : "free";
}

/** "0.005 to 0.01 ETH each" */
export function describePrices(units: Units, [lowest, highest]: readonly [bigint, bigint]): string {
  return `${lowest === highest ? "" : `${formatAmount(lowest, units.currency.decimals)} to `}${describePrice(units, highest)}`;
}

/** Says whether the drop has the tokens that a locked stage owes. */
export function describeBacking({ funded }: Pick<Stage, "funded">): string {
  if (funded === undefined) return "minted as it is claimed, for as long as the token lets the drop mint";
  return funded ? "fully funded" : "not fully funded";
}

/** "#1–#3, #7" */
export function describeTokenIds(tokenIds: readonly bigint[]): string {
  const runs: [bigint, bigint][] = [];
  for (const id of tokenIds) {
    const run = runs.at(-1);
    if (run?.[1] === id - 1n) run[1] = id;
    else runs.push([id, id]);
  }
  return runs
    .map(([first, last]) =>
      first === last ? `#${first}` : `#${first}${last - first > 1n ? "–" : ", "}#${last}`,
    )
    .join(", ");
}

/** Formats a time in the reader's time zone, and names that zone. */
export function describeTime(seconds: number | bigint): string {
  return new Date(Number(seconds) * 1000).toLocaleString(undefined, {
    year: "numeric",
    month: "short",
    day: "numeric",
    hour: "numeric",
    minute: "2-digit",
    timeZoneName: "short",
  });
}
