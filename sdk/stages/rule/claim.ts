import { RefusedError } from "../../drop/refusals.ts";
import type { Refusal } from "../../drop/types.ts";
import type { StageClaims } from "../types.ts";

export const OWN_RULE: Refusal = {
  reason: "StageHasOwnRule",
  message:
    "This stage has its own rule contract, so these tools cannot claim in it. Ask the creator for its terms, and call the drop's claimByRule directly.",
};

function refuse(): never {
  throw new RefusedError(OWN_RULE);
}

export const ruleClaims: StageClaims = {
  getEligibility: async ({ stage, vaults }) =>
    vaults.map((vault) => ({
      stage: stage.number,
      vault,
      quota: 0n,
      claimed: 0n,
      claimable: 0n,
      price: 0n,
      refusal: OWN_RULE,
    })),
  claimCall: refuse,
  checkCall: refuse,
};
