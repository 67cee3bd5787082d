import type { ContractFunctionArgs } from "viem";
import { leftOf, min, sum } from "../amounts.ts";
import type { dropAbi } from "../generated/abis.ts";
import type { Drop, Stage, StageSettings, StageTerms } from "./types.ts";

export type ContractTerms = ContractFunctionArgs<typeof dropAbi, "nonpayable", "setStageAndTerms">[2];

const NO_VESTING = { start: 0, end: 0, cliff: 0, atStart: 0, steps: 0 };

export function fromContractTerms({
  claimByAnyone,
  locked,
  whole,
  setAside,
  vesting,
}: ContractTerms): StageTerms {
  return {
    ...(claimByAnyone && { claimBy: "anyone" }),
    ...(locked && { locked, setAside }),
    ...(whole && { partial: false }),
    ...(vesting.end > 0 && { vesting }),
  };
}

export function toContractTerms({ claimBy, locked, partial, setAside, vesting }: StageTerms): ContractTerms {
  return {
    claimByAnyone: claimBy === "anyone",
    locked: !!locked,
    whole: partial === false,
    setAside: setAside ?? 0n,
    vesting: vesting ?? NO_VESTING,
  };
}

export function hasTerms({ claimBy, locked, vesting }: StageTerms): boolean {
  return !!(claimBy || locked || vesting);
}

/** Whether the drop has only the first release's functions. Such a drop created a `Passes` contract of its own. */
export function isFirstRelease({ address, passes }: Pick<Drop, "address" | "passes">): boolean {
  return passes !== address;
}

/** The supply that is set aside for a locked stage. It is released when the stage ends. */
export function setAsideIn({ setAside = 0n, end }: StageSettings, time: number): bigint {
  return end && time >= end ? 0n : setAside;
}

export function totalSetAside({ stages, time }: Pick<Drop, "stages" | "time">): bigint {
  return sum(stages.map((stage) => setAsideIn(stage, time)));
}

/** Whether a locked stage certainly has less set aside than its list is owed. `listed` is the sum of the list's quotas. */
export function isShortOfList(
  drop: Drop,
  { setAside = 0n, maxSupply, claimed }: Stage,
  listed: bigint,
): boolean {
  const owedAtLeast = leftOf(listed, drop.totalDelivered);
  return setAside < (maxSupply ? min(owedAtLeast, leftOf(maxSupply, claimed)) : owedAtLeast);
}
