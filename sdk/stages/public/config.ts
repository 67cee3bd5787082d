import * as z from "zod";
import * as field from "../../fields/fields.ts";
import { anyStage } from "../anyStage.ts";
import type { ConfigRules } from "../types.ts";

const schema = z.strictObject({ kind: z.literal("public"), ...anyStage, quota: field.amount });

export type PublicConfig = z.output<typeof schema>;

export const publicConfig: ConfigRules<PublicConfig> & { schema: typeof schema } = {
  schema,
  fromChain: ({ quota, price }, write) => ({ quota: write.tokens(quota), price: write.price(price) }),
};
