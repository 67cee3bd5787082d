import { supportsInterface } from "../../chain/interfaces.ts";
import { describePrice, describeQuantity } from "../../drop/words.ts";
import type { ConfiguredPlan } from "../types.ts";
import type { GatedConfig } from "./config.ts";

export const gatedPlan: ConfiguredPlan<GatedConfig> = {
  toSettings: ({ price = "0", perToken = "1", collection }, read) => ({
    price: read.price(price, "price"),
    quota: read.tokens(perToken, "perToken"),
    scope: collection,
  }),
  describe: (units, { scope, quota, price }) =>
    `holders of ${scope}, ${describeQuantity(units, quota)} a gate token, ${describePrice(units, price)}`,
  fixedField: (live, wanted) => (live.scope === wanted.scope ? undefined : "collection"),

  async findObstacles({ scope }, destination) {
    const { client } = destination;
    if (await supportsInterface(client, scope, "erc721")) return [];
    return [
      `collection ${scope} is not an ERC-721 on ${client.chain.name}. Check the address, or list its holders with \`coldmint snapshot\`.`,
    ];
  },
};
