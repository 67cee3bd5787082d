import { describePrice, describeQuantity } from "../../../sdk/drop/words.ts";
import type { Card } from "./types.ts";

export const publicCard: Card = {
  terms: (drop, { quota, price }) => [
    "For anyone",
    `${describeQuantity(drop, quota)} a wallet`,
    describePrice(drop, price),
  ],
};
