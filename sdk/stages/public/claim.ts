import { contractCall } from "../../chain/call.ts";
import { readGroups } from "../../chain/readAll.ts";
import type { Eligibility } from "../../drop/types.ts";
import { dropAbi } from "../../generated/abis.ts";
import { byQuota } from "../byQuota.ts";
import type { EligibilityContext, StageClaims } from "../types.ts";

export const publicClaims: StageClaims = {
  getEligibility: async (context) => [await inPublicStage(context)],
  claimCall: (drop, { stage, recipient, quantity }, value) =>
    contractCall(drop.address, dropAbi, "claimPublic", [stage, recipient, quantity], value),
  checkCall: (drop, caller, { stage, quantity }) =>
    contractCall(drop.address, dropAbi, "checkPublic", [caller, stage, quantity]),
};

async function inPublicStage(context: EligibilityContext): Promise<Eligibility> {
  const { client, drop, stage, caller } = context;
  const number = BigInt(stage.number);
  const [[claimed, verdict] = []] = await readGroups(client, [
    [
      contractCall(drop.address, dropAbi, "claimed", [number, caller]),
      contractCall(drop.address, dropAbi, "checkPublic", [caller, number, 1n]),
    ],
  ]);
  return byQuota(
    context,
    { vault: caller, quota: stage.quota, price: stage.price, claimed: claimed as bigint },
    true,
    verdict,
  );
}
