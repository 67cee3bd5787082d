import { type Address, type Client, getAddress } from "viem";
import { getIncomingDelegations } from "../delegation/getDelegations.ts";
import type { Drop } from "../drop/types.ts";
import { delegationSourcesOf } from "../extensions/delegationSources.ts";
import { groupByVault, type Vault } from "./vaults.ts";

export type { Vault };

/**
 * The vaults that have delegated to a wallet. Those whose delegations serve this drop come first. If the drop accepts
 * delegations from outside delegate.xyz, this may scan logs.
 */
export async function findVaults(
  client: Client,
  { drop, delegate }: { drop: Drop; delegate: Address },
): Promise<Vault[]> {
  const [delegations, ...outside] = await Promise.all([
    getIncomingDelegations(client, { ...drop, delegate }),
    ...delegationSourcesOf(drop).map((source) => source.findIncoming(client, drop, getAddress(delegate))),
  ]);
  return groupByVault(drop, delegations, outside.flat());
}
