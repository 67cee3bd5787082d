import { describePrice } from "../../../sdk/drop/words.ts";
import { describeWalletQuota } from "../../../sdk/stages/public/words.ts";
import type { Card } from "./types.ts";

export const publicCard: Card = {
  terms: (drop, { quota, price }) => [
    "For anyone",
    describeWalletQuota(drop, quota),
    describePrice(drop, price),
  ],
};
