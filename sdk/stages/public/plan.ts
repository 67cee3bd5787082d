import { describePrice, describeQuantity } from "../../drop/words.ts";
import type { ConfiguredPlan } from "../types.ts";
import type { PublicConfig } from "./config.ts";

export const publicPlan: ConfiguredPlan<PublicConfig> = {
  toSettings: ({ price = "0", quota }, read) => ({
    price: read.price(price, "price"),
    quota: read.tokens(quota, "quota"),
  }),
  describe: (units, { quota, price }) =>
    `anyone, ${describeQuantity(units, quota)} a wallet, ${describePrice(units, price)}`,
};
