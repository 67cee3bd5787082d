import { contractCall } from "../chain/call.ts";
import { dropAbi } from "../generated/abis.ts";
import type { StageClaims } from "./types.ts";

/** The claim and check calls of every kind whose terms are in a rule contract. */
export const callsByRule: Pick<StageClaims, "claimCall" | "checkCall"> = {
  claimCall: (drop, { stage, vault, recipient, quantity, quota, price, proof, tokenIds }, value) =>
    contractCall(
      drop.address,
      dropAbi,
      "claimByRule",
      [stage, vault, recipient, quantity, quota, price, proof, tokenIds],
      value,
    ),
  checkCall: (drop, caller, { stage, vault, recipient, quantity, quota, price, proof, tokenIds }) =>
    contractCall(drop.address, dropAbi, "checkByRule", [
      caller,
      stage,
      vault,
      recipient,
      quantity,
      quota,
      price,
      proof,
      tokenIds,
    ]),
};
