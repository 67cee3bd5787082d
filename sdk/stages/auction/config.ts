import * as z from "zod";
import { isFungible } from "../../drop/standards.ts";
import type { Auction } from "../../drop/types.ts";
import * as field from "../../fields/fields.ts";
import { fieldProblem, rule } from "../../fields/rules.ts";
import { anyStage } from "../anyStage.ts";
import { listReading } from "../listReading.ts";
import type { ConfigRules } from "../types.ts";

const { price: _price, ...withoutPrice } = anyStage;
const count = field.wholeNumber
  .refine(
    (value) => value > 0n && value < 2n ** 64n,
    rule("AuctionCountOutOfRange", "must be above zero, and below 2^64."),
  )
  .transform(String);

const schema = z.strictObject({
  kind: z.literal("auction"),
  ...withoutPrice,
  startPrice: field.price,
  endPrice: field.price,
  start: field.time,
  /** The time at which the price reaches `endPrice`. */
  floorAt: field.time,
  /** The quota of each wallet or, with a list, of the rows that have none. */
  quota: count,
  /** The auction has sold out when it has sold this many. */
  maxSupply: count,
  /** Whether every buyer ends up paying the last price. */
  rebate: field.flag.optional(),
  /** Who may bid. By default, anyone. */
  list: field.oneOrMore(field.text).optional(),
  ...listReading,
});

export type AuctionConfig = z.output<typeof schema>;

export const auctionConfig: ConfigRules<AuctionConfig> & { schema: typeof schema } = {
  schema,
  *conflicts({ startPrice, endPrice, start, floorAt, end }, { standard }) {
    if (isFungible(standard))
      yield fieldProblem("kind", "AuctionInTokenClaim", 'cannot be "auction": an erc20 claim is free.');
    if (Number(startPrice) <= Number(endPrice))
      yield fieldProblem(
        "startPrice",
        "AuctionPriceNotFalling",
        "is not above endPrice. For one price, use a public stage.",
      );
    if (floorAt <= start)
      yield fieldProblem("floorAt", "AuctionFloorNotAfterStart", "is not after start. Correct one of them.");
    else if (end && end < floorAt)
      yield fieldProblem(
        "end",
        "AuctionEndsBeforeFloor",
        "is before floorAt, so the price would never get there. Correct one of them.",
      );
  },
  fromChain({ auction, quota }, write) {
    const { startPrice, endPrice, floorAt, rebate } = auction as Auction;
    return {
      startPrice: write.price(startPrice),
      endPrice: write.price(endPrice) ?? "0",
      floorAt: write.time(floorAt),
      quota: write.tokens(quota),
      rebate: rebate || undefined,
    };
  },
};
