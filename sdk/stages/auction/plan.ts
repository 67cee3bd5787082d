import { sum } from "../../amounts.ts";
import type { Auction } from "../../drop/types.ts";
import { describeAmount, describeQuantity, describeTime } from "../../drop/words.ts";
import { ColdmintError } from "../../errors.ts";
import { plural, quote } from "../../text.ts";
import { command } from "../../wording.ts";
import { traitsOf } from "../traits.ts";
import type { ConfiguredPlan } from "../types.ts";
import type { AuctionConfig } from "./config.ts";
import { auctionPrice } from "./price.ts";

const FIELDS = {
  startPrice: "startPrice",
  endPrice: "endPrice",
  start: "start",
  floorAt: "floorAt",
  supply: "maxSupply",
  rebate: "rebate",
} as const;

export const auctionPlan: ConfiguredPlan<AuctionConfig> = {
  toSettings({ name, start, floorAt, quota, maxSupply, rebate = false, ...prices }, read) {
    const [startPrice, endPrice] = [
      read.price(prices.startPrice, "startPrice"),
      read.price(prices.endPrice, "endPrice"),
    ];
    if (startPrice >> 128n)
      throw new ColdmintError(
        `The startPrice of "${name}" is too large for the contract to hold. Lower it.`,
        { code: "StartPriceTooLarge", values: { name }, field: "startPrice" },
      );
    return {
      auction: { startPrice, endPrice, start, floorAt, supply: BigInt(maxSupply), rebate },
      quota: BigInt(quota),
    };
  },

  describe(units, stage, list) {
    const { startPrice, endPrice, floorAt, rebate } = stage.auction as Auction;
    const listed = list ? plural(list.rows.length, "listed vault") : `the list ${stage.root}`;
    const who = traitsOf(stage).hasList ? listed : `anyone, ${describeQuantity(units, stage.quota)} a wallet`;
    const [from, to] = [startPrice, endPrice].map((price) => describeAmount(units.currency, price));
    const outcome = rebate
      ? "all pay the last price, and these terms are fixed from the first sale"
      : "no rebate";
    return `an auction for ${who}, from ${from} down to ${to} on ${describeTime(floorAt)}; ${outcome}`;
  },

  describeState: (drop, stage) =>
    `${stage.sales?.soldOutAt === undefined ? "now" : "last"} ${describeAmount(drop.currency, auctionPrice(stage, drop.time))}`,

  adviseAfterClaim: ({ auction, name }) =>
    auction?.rebate
      ? `${command("refund", { stage: quote(name) })} returns what you paid above the last price.`
      : undefined,

  findSupplyWarnings({ name, auction }, { supply, stages }) {
    if (!auction?.rebate) return [];
    const competing = stages.filter(({ start }) => start < auction.floorAt);
    if (sum(competing.map(({ most }) => most)) <= supply) return [];
    const message = `The drop can run out before the auction ${quote(name)} has sold its maxSupply, and then everyone pays its endPrice. Give the stages caps that fit the supply together.`;
    return [{ message, code: "AuctionMayNotSellOut", values: { name } }];
  },

  readings({ currency }, stage) {
    const { startPrice, endPrice, floorAt, rebate } = stage.auction as Auction;
    return {
      startPrice: describeAmount(currency, startPrice),
      endPrice: describeAmount(currency, endPrice),
      floorAt: new Date(floorAt * 1000).toISOString(),
      rebate: String(rebate),
      list: traitsOf(stage).hasList ? "a list" : "none",
    };
  },

  fixedAfter: "the first sale",
  // Buyers were promised a refund on these terms, so they are fixed from the first sale.
  fixedField(live, wanted) {
    const [was, is] = [live.auction, wanted.auction] as [Auction, Auction];
    if (!live.sales?.sold || !(was.rebate || is.rebate)) return undefined;
    const differing = (Object.keys(FIELDS) as (keyof Auction)[]).find((key) => was[key] !== is[key]);
    return differing && FIELDS[differing];
  },
};
