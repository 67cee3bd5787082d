import { type Address, type Client, getAddress } from "viem";
import type { Allowlist } from "../allowlist/openAllowlist.ts";
import { uniqueAddresses } from "../chain/addresses.ts";
import { inStep } from "../chain/inStep.ts";
import type { Drop, Eligibility } from "../drop/types.ts";
import { routesOf } from "../extensions/claimRoutes.ts";
import { hasIdSource } from "../extensions/tokenIdSources.ts";
import { explainRefusal } from "../read/explainRefusal.ts";
import { claimsOf } from "../stages/claims.ts";
import { findStage } from "../stages/liveStages.ts";

export type { Eligibility };

type EligibilityQuestion = {
  drop: Drop;
  /** A stage's name or number. */
  stage: string | number;
  caller: Address;
  /** Defaults to the caller. A public stage ignores this, since there each wallet has only its own quota. */
  vaults?: readonly Address[];
  /** For an allowlist stage: the list with the stage's root. */
  list?: Allowlist;
  /** For a gated or burn stage: token ids to check, besides those that are found automatically. */
  tokenIds?: readonly bigint[];
};

/** Returns one row for each vault. A failed look-up throws, so that it is never mistaken for "not eligible". */
export async function getEligibility(client: Client, question: EligibilityQuestion): Promise<Eligibility[]> {
  const { drop, list, tokenIds } = question;
  const stage = findStage(drop, question.stage);
  const caller = getAddress(question.caller);
  const vaults = uniqueAddresses(question.vaults ?? [caller]);
  const context = { client: inStep(client), drop, stage, caller, vaults, list, tokenIds, hasIdSource };
  let rows = await claimsOf(stage).getEligibility(context);
  for (const route of routesOf(drop)) rows = await route.extendEligibility(context, rows);
  return Promise.all(
    rows.map(async (row) => ({
      ...row,
      refusal:
        row.refusal && (await explainRefusal(context.client, { ...context, vault: row.vault }, row.refusal)),
    })),
  );
}
