import { MAX_UINT256 } from "../../amounts.ts";
import { describePrice } from "../../drop/words.ts";
import type { ConfiguredPlan } from "../types.ts";
import type { PublicConfig } from "./config.ts";
import { describeWalletQuota } from "./words.ts";

export const publicPlan: ConfiguredPlan<PublicConfig> = {
  toSettings: ({ price = "0", quota = "unlimited" }, read) => ({
    price: read.price(price, "price"),
    quota: quota === "unlimited" ? MAX_UINT256 : read.tokens(quota, "quota"),
  }),
  describe: (units, { quota, price }) =>
    `anyone, ${describeWalletQuota(units, quota)}, ${describePrice(units, price)}`,
};
