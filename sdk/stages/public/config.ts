import * as z from "zod";
import { MAX_UINT256 } from "../../amounts.ts";
import * as field from "../../fields/fields.ts";
import { mustBe } from "../../fields/rules.ts";
import { anyStage } from "../anyStage.ts";
import type { ConfigRules } from "../types.ts";

const schema = z.strictObject({
  kind: z.literal("public"),
  ...anyStage,
  /** The most that one wallet may claim. By default, "unlimited". */
  quota: z
    .union(
      [z.literal("unlimited"), field.amount],
      mustBe("FieldNotQuota", 'a whole number above zero, a decimal string such as "1250.5", or "unlimited"'),
    )
    .optional(),
});

export type PublicConfig = z.output<typeof schema>;

export const publicConfig: ConfigRules<PublicConfig> & { schema: typeof schema } = {
  schema,
  fromChain: ({ quota, price }, write) => ({
    // A quota of zero must not be left out, which would lift the limit.
    quota: quota === MAX_UINT256 ? "unlimited" : (write.tokens(quota) ?? 0),
    price: write.price(price),
  }),
};
