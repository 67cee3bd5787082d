import { defineDrop } from "coldmint";

/** A whole day from now, so that the demo always has a countdown. A real drop writes its times out. */
function inDays(days: number): string {
  const day = 86_400_000;
  return new Date((Math.ceil(Date.now() / day) + days) * day).toISOString();
}

export default defineDrop({
  token: {
    standard: "erc721",
    name: "Winter Ranges",
    symbol: "RANGE",
    maxSupply: 60,
    reserve: 4,
    baseURI: "https://example.com/winter-ranges/",
    uriSuffix: ".json",
  },
  stages: [
    // `coldmint dev` puts a practice collection at this address.
    {
      name: "Key holders",
      kind: "gated",
      collection: "0x0000000000000000000000000000000000001001",
      perToken: 1,
    },
    { name: "Allowlist", kind: "allowlist", list: "allowlist.csv", price: "0.01", end: inDays(2) },
    { name: "Public", kind: "public", quota: 3, price: "0.02" },
  ],
  royalty: { percent: 5 },
  site: {
    description:
      "Sixty mountain ranges that do not exist, each drawn from its own number in the last light of a winter day.",
    image: "public/1.svg",
    accent: "#b4532f",
  },
  dev: { metadata: "public" },
});
