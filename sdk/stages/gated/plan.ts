import { isErc721 } from "../../chain/interfaces.ts";
import { describePrice, describeQuantity } from "../../drop/words.ts";
import { fieldProblem } from "../../fields/rules.ts";
import { quote } from "../../text.ts";
import { command } from "../../wording.ts";
import type { ConfiguredPlan } from "../types.ts";
import type { GatedConfig } from "./config.ts";
import { findMinting } from "./findMinting.ts";
import { isTheDrop } from "./isTheDrop.ts";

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
    const { client, drop } = destination;
    const values = { collection: scope, chain: client.chain.name };
    if (await isTheDrop(scope, destination)) {
      const rest = `${scope} is ${drop ? "this drop itself" : "an address that this deploy may give the drop itself"}. Each new token would be a new gate token, so one token could claim the whole supply. Name another collection, or list the drop's holders with ${command("snapshot")}.`;
      return [fieldProblem("collection", drop ? "GateIsThisDrop" : "GateMayBeThisDrop", rest, values)];
    }
    if (await isErc721(client, scope)) return [];
    const rest = `${scope} is not an ERC-721 on ${client.chain.name}. Check the address, or list its holders with ${command("snapshot")}.`;
    return [fieldProblem("collection", "GateNotErc721", rest, values)];
  },

  async findWarnings({ name, scope }, client) {
    const sign = await findMinting(client, scope);
    if (!sign) return [];
    const message = `The gate of ${quote(name)}, ${scope}, seems to be still minting: ${sign}. Each new token there can claim here too. If only today's holders should, list them with ${command("snapshot")}.`;
    return [{ message, code: "GateStillMinting", values: { name, collection: scope, sign } }];
  },
};
