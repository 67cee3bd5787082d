// Places besides delegate.xyz where a vault can delegate. These functions may scan logs, so the site does not load
// them. What the site needs of a source is in claimRoutes.ts and react/extensions.ts.
import type { Address, Client, Hex } from "viem";
import type { ChainClient } from "../chain/connect.ts";
import type { Config } from "../config/schema.ts";
import type { OutsideDelegation } from "../delegation/types.ts";
import type { Drop } from "../drop/types.ts";
import type { Problem } from "../errors.ts";
import type { builds } from "../generated/builds.ts";
import type { TimedClaim } from "../stages/types.ts";
import { worldDelegationSource } from "../world/delegationSource.ts";
import type { VaultExtras } from "./claimRoutes.ts";

/** For an audit: whether the source's logs show that it allowed a claim. Ask once for each claim, in order. */
export type ClaimVoucher = (claim: TimedClaim) => boolean;

export type DelegationSource = {
  /** Its name in the status. */
  name: string;
  /** Its line in a deploy plan, if the config uses it. */
  describeConfig(config: Config): string | undefined;
  /** Why it cannot serve this config. A config that does not use it has no obstacles. */
  findObstacles(client: ChainClient, config: Config): Promise<Problem[]>;
  isUsedBy(drop: Drop): boolean;
  /** Its line in the status. This and the functions below are only for a drop that uses it. */
  describe(drop: Drop): string;
  findIncoming(client: Client, drop: Drop, delegate: Address): Promise<OutsideDelegation<VaultExtras>[]>;
  openVoucher(
    client: Client,
    drop: Drop,
    range: { fromBlock: bigint; toBlock: bigint },
  ): Promise<ClaimVoucher>;
  /** The contracts that it added and that the deployment's record does not list, so that their source can be verified. */
  contracts(drop: Drop): { name: keyof typeof builds; address: Address; constructorArguments: Hex }[];
};

export const DELEGATION_SOURCES: readonly DelegationSource[] = [worldDelegationSource];

export function delegationSourcesOf(drop: Drop): DelegationSource[] {
  return DELEGATION_SOURCES.filter((source) => source.isUsedBy(drop));
}
