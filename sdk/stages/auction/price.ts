import { min, roundUp } from "../../amounts.ts";
import type { Auction, Stage } from "../../drop/types.ts";

/** The price on the curve at a time, rounded up as the contract does. */
export function priceAt({ startPrice, endPrice, start, floorAt }: Auction, time: number): bigint {
  const passed = Math.min(Math.max(time, start), floorAt) - start;
  return startPrice - ((startPrice - endPrice) * BigInt(passed)) / BigInt(floorAt - start);
}

/**
 * The price to show and offer at a time or, once the auction has sold out, the last price. A falling price is rounded
 * up to four significant digits to keep it readable, and the buyer gets the excess back.
 */
export function auctionPrice({ auction, sales }: Stage, time: number): bigint {
  const { startPrice, endPrice } = auction as Auction;
  const exact = priceAt(auction as Auction, time);
  return sales?.soldOutAt ?? (exact === endPrice ? exact : min(startPrice, roundUp(exact, 4)));
}
