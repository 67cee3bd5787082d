import { contractCall } from "../../chain/call.ts";
import { dropAbi } from "../../generated/abis.ts";
import type { StageClaims } from "../types.ts";
import { inListStage } from "./eligibility.ts";

export const allowlistClaims: StageClaims = {
  getEligibility: (context) => inListStage(context, allowlistClaims.checkCall),
  isEntitled: async (_client, { root }, vault, listAt) => !!(await (await listAt(root)).find(vault)),
  claimCall: (drop, { stage, vault, recipient, quantity, quota, price, proof }, value) =>
    contractCall(
      drop.address,
      dropAbi,
      "claimAllowlist",
      [stage, vault, recipient, quantity, quota, price, proof],
      value,
    ),
  checkCall: (drop, caller, { stage, vault, recipient, quantity, quota, price, proof }) =>
    contractCall(drop.address, dropAbi, "checkAllowlist", [
      caller,
      stage,
      vault,
      recipient,
      quantity,
      quota,
      price,
      proof,
    ]),
};
