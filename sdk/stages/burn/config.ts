import * as z from "zod";
import type { Burn, Standard } from "../../drop/types.ts";
import * as field from "../../fields/fields.ts";
import { fieldProblem, rule } from "../../fields/rules.ts";
import { anyStage } from "../anyStage.ts";
import type { ConfigRules } from "../types.ts";

const schema = z.strictObject({
  kind: z.literal("burn"),
  ...anyStage,
  collection: field.address,
  /**
   * The ERC-1155 edition to burn. Only an `erc1155` drop uses this field, since there `tokenId` is the edition that
   * is handed out.
   */
  burnTokenId: field.wholeNumber.optional(),
  /** How many tokens must be burned to receive `perBurn`. */
  burn: field.wholeNumber.refine(
    (count) => count > 0n && count < 2n ** 32n,
    rule("BurnCountOutOfRange", "must be above zero, and below 4 billion."),
  ),
  perBurn: field.amount.optional(),
});

export type BurnConfig = z.output<typeof schema>;

export const burnConfig: ConfigRules<BurnConfig> & { schema: typeof schema } = {
  schema,
  destroyed: burnedBy,
  *conflicts({ burnTokenId }, { standard }) {
    if (burnTokenId !== undefined && standard !== "erc1155")
      yield fieldProblem(
        "burnTokenId",
        "BurnTokenIdOutsideErc1155",
        "is only for an erc1155 drop. Here, name the edition to give up with tokenId.",
      );
  },
  fromChain({ burn, quota, price }, write) {
    const { collection, tokenId, amount } = burn as Burn;
    return {
      collection,
      [write.standard === "erc1155" ? "burnTokenId" : "tokenId"]: tokenId?.toString(),
      burn: Number(amount),
      perBurn: write.tokens(quota),
      price: write.price(price),
    };
  },
};

export function burnedBy({ collection, tokenId, burnTokenId, burn }: BurnConfig, standard: Standard): Burn {
  return { collection, tokenId: standard === "erc1155" ? burnTokenId : tokenId, amount: burn };
}
