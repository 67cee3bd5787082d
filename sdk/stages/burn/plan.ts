import { isErc721, supportsInterface } from "../../chain/interfaces.ts";
import type { Burn } from "../../drop/types.ts";
import { describePrice, describeQuantity } from "../../drop/words.ts";
import type { Problem } from "../../errors.ts";
import { fieldProblem } from "../../fields/rules.ts";
import type { ConfiguredPlan } from "../types.ts";
import { askValidator } from "./askValidator.ts";
import { type BurnConfig, burnedBy } from "./config.ts";
import { findFreeLoop } from "./findFreeLoop.ts";
import { describeLot } from "./words.ts";

export const burnPlan: ConfiguredPlan<BurnConfig> = {
  toSettings: (stage, read) => ({
    burn: burnedBy(stage, read.standard),
    tokenId: (read.standard === "erc1155" && stage.tokenId) || 0n,
    quota: read.tokens(stage.perBurn ?? "1", "perBurn"),
    price: read.price(stage.price ?? "0", "price"),
  }),

  describe(units, stage) {
    const burn = stage.burn as Burn;
    return `burning ${describeLot(burn)} of ${burn.collection} yields ${describeQuantity(units, stage.quota)}, ${describePrice(units, stage.price)}`;
  },

  // Holders have approved the burner for these terms, so they cannot change.
  fixedField(live, wanted) {
    const [was, is] = [live.burn, wanted.burn] as [Burn, Burn];
    if (was.collection !== is.collection) return "collection";
    if (was.tokenId !== is.tokenId) return "tokenId";
    if (was.amount !== is.amount) return "burn";
    return live.quota === wanted.quota ? undefined : "perBurn";
  },

  findLoopholes: findFreeLoop,
  findWarnings: (stage, client, live) => askValidator(stage, client, live).catch(() => []),

  async findObstacles(stage, { client }) {
    const { collection, tokenId } = stage.burn as Burn;
    const [isNumbered, isErc1155] = await Promise.all([
      isErc721(client, collection),
      supportsInterface(client, collection, "erc1155"),
    ]);
    if (tokenId === undefined ? isNumbered : isErc1155) return [];
    const problem = (code: string, rest: string): Problem[] => [
      fieldProblem("collection", code, `${collection} ${rest}`, { collection, chain: client.chain.name }),
    ];
    if (isNumbered)
      return problem(
        "BurnedErc721HasNoEditions",
        "is an ERC-721, which has no editions. Remove the edition's id.",
      );
    if (isErc1155)
      return problem(
        "BurnedEditionMissing",
        "is an ERC-1155. Name the edition to burn with tokenId or, in an erc1155 drop, burnTokenId.",
      );
    return problem(
      "BurnedCollectionNotNft",
      `is neither an ERC-721 nor an ERC-1155 on ${client.chain.name}. Check the address.`,
    );
  },
};
