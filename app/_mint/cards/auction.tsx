import type { ReactNode } from "react";
import { useLoadedDrop } from "../../../react/DropLoader.tsx";
import type { Auction, Stage } from "../../../sdk/drop/types.ts";
import { describeAmount, describeQuantity } from "../../../sdk/drop/words.ts";
import { auctionPrice } from "../../../sdk/stages/auction/price.ts";
import { traitsOf } from "../../../sdk/stages/traits.ts";
import { Curve } from "../../_ui/Curve.tsx";
import type { Card } from "./types.ts";

export const auctionCard: Card = {
  terms: (drop, stage) =>
    traitsOf(stage).hasList
      ? ["An auction for listed wallets"]
      : ["An auction for anyone", `${describeQuantity(drop, stage.quota)} a wallet`],
  Details: PriceCurve,
  receipt: ({ auction }) =>
    auction?.rebate ? { paidNote: "Before the rebate, which the mint page pays" } : {},
};

function PriceCurve({ stage }: { stage: Stage }): ReactNode {
  const { currency, time } = useLoadedDrop();
  const { startPrice, endPrice, start, floorAt, rebate } = stage.auction as Auction;
  const money = (amount: bigint): string => describeAmount(currency, amount);
  const price = auctionPrice(stage, time);
  const isSoldOut = stage.sales?.soldOutAt !== undefined;
  const lead = isSoldOut
    ? "Sold out at"
    : time < start
      ? "Starts at"
      : time < floorAt
        ? "Falling, now"
        : "At its floor,";
  const fallen = Number(startPrice - price) / Number(startPrice - endPrice);
  return (
    <>
      <p className="schedule">
        <strong>
          {lead} {money(price)}.
        </strong>{" "}
        {rebate
          ? "Everyone pays the last price in the end: the wallet that paid more gets the difference back, on this page."
          : "You pay the price of the block that has your claim, and never more than you see."}
      </p>
      <Curve
        label="The falling price"
        points={[
          [start, 1],
          [floorAt, Number(endPrice) / Number(startPrice)],
        ]}
        now={start + fallen * (floorAt - start)}
        ends={[money(startPrice), money(endPrice)]}
      />
    </>
  );
}
