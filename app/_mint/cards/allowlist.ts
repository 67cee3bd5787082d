import { describePrices } from "../../../sdk/drop/words.ts";
import type { Card } from "./types.ts";

export const allowlistCard: Card = {
  terms(drop, { root }, { listPrices }) {
    const prices = listPrices?.[root];
    return ["For listed wallets", prices && describePrices(drop, [BigInt(prices[0]), BigInt(prices[1])])];
  },
};
