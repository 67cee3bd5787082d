import { defineDrop } from "coldmint";

/** Hours from the last full one, so that the price is always falling. A real drop writes its times out. */
function hour(hours: number): string {
  const length = 3_600_000;
  return new Date((Math.floor(Date.now() / length) + hours) * length).toISOString();
}

// `coldmint dev` puts a practice collection and a validator that allows everything at these two addresses.
export default defineDrop({
  token: {
    standard: "erc721",
    name: "Winter Ranges",
    symbol: "RANGE",
    maxSupply: 60,
    reserve: 4,
    art: { folder: "../demo/public" },
    reveal: { shuffle: true },
    burnable: true,
    transferValidator: "0x0000000000000000000000000000000000003003",
  },
  stages: [
    {
      name: "Redeem",
      kind: "burn",
      collection: "0x0000000000000000000000000000000000001001",
      burn: 2,
      maxSupply: 16,
    },
    {
      name: "Auction",
      kind: "auction",
      startPrice: "1",
      endPrice: "0.1",
      start: hour(0),
      floorAt: hour(2),
      end: hour(24),
      quota: 3,
      maxSupply: 40,
      rebate: true,
    },
  ],
  royalty: { percent: 5 },
});
