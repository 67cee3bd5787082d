import * as z from "zod";
import * as field from "../../fields/fields.ts";
import { fieldProblem } from "../../fields/rules.ts";
import { anyStage } from "../anyStage.ts";
import type { ConfigRules } from "../types.ts";

const schema = z.strictObject({
  kind: z.literal("gated"),
  ...anyStage,
  collection: field.address,
  perToken: field.amount.optional(),
});

export type GatedConfig = z.output<typeof schema>;

export const gatedConfig: ConfigRules<GatedConfig> & { schema: typeof schema } = {
  schema,
  gate: ({ collection }) => collection,

  *conflicts({ perToken, collection }, { standard, firstGate }) {
    if (standard !== "erc721-mirror") return;
    if (perToken && perToken !== "1")
      yield fieldProblem("perToken", "MirrorPerTokenNotOne", "must be 1: gate token N yields token N.");
    else if (firstGate && firstGate !== collection)
      yield fieldProblem(
        "collection",
        "MirrorCollectionsDiffer",
        "must be the same in every stage of an erc721-mirror drop.",
      );
  },

  fromChain: ({ scope, quota, price }, write) => ({
    collection: scope,
    perToken: write.tokens(quota),
    price: write.price(price),
  }),
};
