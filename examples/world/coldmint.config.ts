import { defineDrop } from "coldmint";

// `coldmint dev` puts a real MUD World and its heroes at these two addresses.
const world = "0x0000000000000000000000000000000000004004";
const heroes = "0x0000000000000000000000000000000000001001";

export default defineDrop({
  token: { standard: "mud-erc721", world, namespace: "cloaks", maxSupply: 500, firstId: 1_000_000 },
  stages: [{ name: "Heroes", kind: "gated", collection: heroes, price: "0.001" }],
  delegation: { world },
  site: {
    title: "A cloak for every hero",
    description: "Your hero stays in its vault, and so does its cloak.",
  },
});
