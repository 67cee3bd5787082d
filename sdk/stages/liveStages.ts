import { type Address, type ContractFunctionArgs, zeroAddress } from "viem";
import { leftOf, MAX_UINT256, min } from "../amounts.ts";
import { totalSetAside } from "../drop/terms.ts";
import type { Drop, Stage, StageSettings } from "../drop/types.ts";
import { ColdmintError } from "../errors.ts";
import type { dropAbi } from "../generated/abis.ts";
import { quote } from "../text.ts";
import { kindOf, traitsOf } from "./traits.ts";

export type ContractStage = ContractFunctionArgs<typeof dropAbi, "nonpayable", "setStage">[1];

export type StageStatus = "closed" | "ended" | "soldOut" | "upcoming" | "paused" | "open";

/** The largest supply that the contract can store. It means that there is no limit. */
export const UNLIMITED_SUPPLY = 2n ** 248n - 1n;

export function fromContractStage(stage: ContractStage): StageSettings {
  return { ...stage, kind: kindOf(stage.kind) };
}

export function toContractStage(stage: StageSettings): ContractStage {
  return { ...stage, kind: traitsOf(stage).contractKind };
}

/** Finds a stage by its name, ignoring case, or by its number. */
export function findStage({ stages }: Pick<Drop, "stages">, wanted: string | number): Stage {
  const stage =
    stages.find(({ name }) => name === wanted) ??
    stages.find(
      ({ name }) => name.toLowerCase() === String(wanted).toLowerCase() && typeof wanted === "string",
    ) ??
    stages.find(({ number }) => String(number) === String(wanted));
  if (stage) return stage;
  throw new ColdmintError(
    `The drop has no stage ${quote(String(wanted))}. Its stages are ${stages.map(({ name }) => quote(name)).join(", ")}.`,
    { code: "StageNotFound", values: { wanted, names: stages.map(({ name }) => name) }, option: "stage" },
  );
}

/** The contract that a delegation must cover for this stage. */
export function scopeOf(drop: Pick<Drop, "address">, stage: StageSettings): Address {
  return stage.scope === zeroAddress ? drop.address : stage.scope;
}

/** How much can still be claimed from the drop, or from one of its stages. */
export function supplyLeft(drop: Drop, stage?: Stage): bigint {
  const inDrop =
    drop.maxSupply === undefined
      ? MAX_UINT256
      : leftOf(drop.maxSupply, drop.reserveLeft + drop.totalDelivered);
  if (!stage) return inDrop;
  const forStage = stage.setAside ?? leftOf(inDrop, totalSetAside(drop));
  return stage.maxSupply ? min(forStage, leftOf(stage.maxSupply, stage.claimed)) : forStage;
}

export function stageStatus(drop: Drop, stage: Stage, time = drop.time): StageStatus {
  if (stage.closed) return "closed";
  if (stage.end && time >= stage.end) return "ended";
  const { usesGateTokens, destroys } = traitsOf(stage);
  const leastClaim = ((usesGateTokens || destroys) && stage.quota) || 1n;
  if (supplyLeft(drop, stage) < leastClaim) return "soldOut";
  if (time < stage.start) return "upcoming";
  return drop.paused && !stage.locked ? "paused" : "open";
}
