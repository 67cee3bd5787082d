import { zeroAddress } from "viem";
import { type ContractCall, contractCall } from "../../chain/call.ts";
import { readGroups } from "../../chain/readAll.ts";
import { delegationChecks, isDelegated } from "../../delegation/checks.ts";
import { refusal } from "../../drop/refusals.ts";
import type { Eligibility } from "../../drop/types.ts";
import { ColdmintError } from "../../errors.ts";
import { dropAbi } from "../../generated/abis.ts";
import { byQuota } from "../byQuota.ts";
import { scopeOf } from "../liveStages.ts";
import type { EligibilityContext, StageClaims } from "../types.ts";

/** Eligibility in any stage that has a list. Pass `stagePrice` for a kind whose list has no prices. */
export async function inListStage(
  context: EligibilityContext,
  checkCall: StageClaims["checkCall"],
  stagePrice?: bigint,
): Promise<Eligibility[]> {
  const { client, drop, stage, caller, vaults, list } = context;
  if (list?.root !== stage.root)
    throw new ColdmintError(`The stage's list has the root ${stage.root}. Pass that list.`, {
      code: "WrongListForStage",
      values: { root: stage.root },
      option: "list",
    });
  const number = BigInt(stage.number);
  const isWhole = stage.partial === false;
  const entries = (await Promise.all(vaults.map((vault) => list.find(vault)))).map(
    (entry) => entry && { ...entry, price: stagePrice ?? entry.price },
  );
  const answers = await readGroups(
    client,
    entries.map((entry): ContractCall[] => {
      if (!entry) return [];
      const { address: vault, quota, price, proof } = entry;
      return [
        isWhole
          ? contractCall(drop.address, dropAbi, "isClaimed", [number, vault, quota, price, proof])
          : contractCall(drop.address, dropAbi, "claimed", [number, vault]),
        ...(stage.vesting ? [contractCall(drop.address, dropAbi, "vested", [number, quota])] : []),
        checkCall(drop, caller, {
          stage: number,
          vault,
          recipient: zeroAddress,
          quantity: isWhole ? quota : 1n,
          quota,
          price,
          proof,
          tokenIds: [],
        }),
        ...delegationChecks(drop, { caller, vault, contract: scopeOf(drop, stage) }),
      ];
    }),
  );

  return vaults.map((vault, at) => {
    const entry = entries[at];
    if (!entry)
      return {
        stage: stage.number,
        vault,
        quota: 0n,
        claimed: 0n,
        claimable: 0n,
        price: 0n,
        refusal: refusal(drop, "NotOnList", vault),
      };
    const [taken, ...rest] = answers[at] ?? [];
    const vested = stage.vesting && { vested: rest.shift() as bigint };
    const [verdict, ...delegation] = rest;
    const { quota, price, proof } = entry;
    const claimed = isWhole ? (taken ? quota : 0n) : (taken as bigint);
    const eligibility = byQuota(
      context,
      { vault, quota, price, claimed, ...vested },
      isDelegated(delegation),
      verdict,
    );
    // The proof matched the stage's root when that was last read, so the list must have been replaced since.
    if (eligibility.refusal?.reason === "NotOnList")
      throw new ColdmintError("The stage's list has just changed. Try again.", { code: "ListJustChanged" });
    return { ...eligibility, proof };
  });
}
