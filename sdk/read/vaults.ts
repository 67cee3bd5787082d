import { type Address, zeroHash } from "viem";
import { isSameAddress, shortAddress } from "../chain/addresses.ts";
import { describeRights, describeScope } from "../delegation/describe.ts";
import type { Delegation, DelegationScope, OutsideDelegation } from "../delegation/types.ts";
import type { Drop, Stage } from "../drop/types.ts";
import type { VaultExtras } from "../extensions/claimRoutes.ts";
import { scopeOf } from "../stages/liveStages.ts";
import { traitsOf } from "../stages/traits.ts";

/** A vault that has delegated to a wallet. */
export type Vault = VaultExtras & {
  address: Address;
  delegations: Delegation[];
  /** The numbers of the stages that those delegations are valid for. */
  stages: number[];
};

/** Groups delegations by their vault. Vaults whose delegations serve this drop come first. */
export function groupByVault(
  drop: Drop,
  delegations: readonly Delegation[],
  outside: readonly OutsideDelegation<VaultExtras>[] = [],
): Vault[] {
  const byVault = new Map<Address, Delegation[]>(outside.map(({ vault }) => [vault, []]));
  for (const delegation of delegations) {
    if (isSameAddress(delegation.vault, delegation.delegate)) continue;
    const granted = byVault.get(delegation.vault) ?? [];
    byVault.set(delegation.vault, granted);
    granted.push(delegation);
  }
  const vaults = [...byVault].map(([address, granted]) => {
    const other = outside.find(({ vault }) => vault === address);
    const served = drop.stages.filter(
      (stage) =>
        (traitsOf(stage).hasVaults && other?.serves(stage)) ||
        granted.some((one) => hasRights(drop, one) && coversStage(drop, stage, one)),
    );
    return {
      address,
      delegations: granted,
      stages: served.map(({ number }) => number),
      ...other?.extras,
    };
  });
  return vaults.sort((a, b) => Math.sign(b.stages.length) - Math.sign(a.stages.length));
}

/** Explains why none of a vault's delegations is valid for a stage. Returns undefined if it has none, or a valid one. */
export function explainMismatch(
  drop: Drop,
  stage: Stage,
  delegations: readonly Delegation[],
): string | undefined {
  const covering = delegations.filter((one) => coversStage(drop, stage, one));
  const closest = covering[0] ?? delegations[0];
  if (!closest || covering.some((one) => hasRights(drop, one))) return undefined;
  const vault = shortAddress(closest.vault);
  if (covering.length)
    return `${vault} delegated ${describeRights(closest)}, and this drop asks for ${describeRights(drop)}. The vault must delegate again with those.`;
  const needed = traitsOf(stage).usesGateTokens
    ? "the gate collection"
    : stage.scope === scopeOf(drop, stage)
      ? "another contract"
      : "this drop";
  return `${vault} delegated ${describeScope(closest, shortAddress)}, and this stage needs a delegation for ${needed} (${shortAddress(scopeOf(drop, stage))}). The vault must add that one.`;
}

/** The narrowest contract delegations that cover every stage that has not ended or been closed. */
export function suggestScopes(
  drop: Drop,
): { scope: DelegationScope & { type: "contract" }; stages: Stage[] }[] {
  const live = drop.stages.filter(
    (stage) => traitsOf(stage).hasVaults && !stage.closed && !(stage.end && stage.end <= drop.time),
  );
  const contracts = [...new Set(live.map((stage) => scopeOf(drop, stage)))];
  return contracts.map((contract) => ({
    scope: { type: "contract", contract },
    stages: live.filter((stage) => scopeOf(drop, stage) === contract),
  }));
}

function hasRights(drop: Drop, { rights }: Delegation): boolean {
  return rights === zeroHash || rights === drop.rights;
}

function coversStage(drop: Drop, stage: Stage, delegation: Delegation): boolean {
  if (!traitsOf(stage).hasVaults) return false;
  if (delegation.type === "wallet") return true;
  const isWideEnough =
    delegation.type === "contract" || (delegation.type === "erc721" && traitsOf(stage).usesGateTokens);
  return isWideEnough && isSameAddress(delegation.contract, scopeOf(drop, stage));
}
