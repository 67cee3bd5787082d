import { defineDrop } from "coldmint";

/** Days from this month's first, so that the example is always part of the way. A real drop writes its times out. */
function day(days: number): string {
  const now = new Date();
  return new Date(Date.UTC(now.getUTCFullYear(), now.getUTCMonth(), 1 + days)).toISOString();
}

export default defineDrop({
  // `coldmint dev` puts a practice token at this address, and funds the drop.
  token: { standard: "erc20", address: "0x0000000000000000000000000000000000002002", reclaimAfter: day(450) },
  stages: [
    {
      name: "Holders",
      kind: "allowlist",
      list: "holders.csv",
      share: { total: "1000000", min: "100" },
      vesting: { start: day(-90), end: day(270), cliff: day(-30), atStart: 10, steps: 12 },
      claimBy: "anyone",
      locked: true,
      end: day(450),
    },
  ],
  site: { description: "A million tokens for those who held, over a year. Nobody can take them back." },
});
