import { decodeAbiParameters, encodeAbiParameters, getAbiItem } from "viem";
import type { Burn } from "../../drop/types.ts";
import { burnRuleAbi } from "../../generated/abis.ts";
import type { StageRule } from "../types.ts";

const { outputs } = getAbiItem({ abi: burnRuleAbi, name: "stateOf" });

export const burnRule: StageRule = {
  contract: "BurnRule",
  helper: { contract: "Burner", field: "burner" },
  encodeTerms({ burn, quota: perBurn, price }) {
    const { collection, tokenId, amount } = burn as Burn;
    const edition = { isEdition: tokenId !== undefined, tokenId: tokenId ?? 0n };
    return encodeAbiParameters(
      [outputs[0]],
      [{ collection, ...edition, burn: Number(amount), perBurn, price }],
    );
  },
  decodeTerms(terms) {
    const [{ collection, isEdition, tokenId, burn, perBurn, price }] = decodeAbiParameters(
      [outputs[0]],
      terms,
    );
    return {
      burn: { collection, tokenId: isEdition ? tokenId : undefined, amount: BigInt(burn) },
      quota: perBurn,
      price,
    };
  },
  decodeState: (state) => ({ burner: decodeAbiParameters(outputs, state)[1] }),
};
