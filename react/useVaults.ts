import type { Address } from "viem";
import { uniqueAddresses } from "../sdk/chain/addresses.ts";
import { groupByVault, type Vault } from "../sdk/read/vaults.ts";
import { useDrop } from "./DropLoader.tsx";
import { useCandidateIds, useOutsideDelegations } from "./extensions.ts";
import { useIncomingDelegations } from "./useIncomingDelegations.ts";

/** Anyone can delegate to anyone. Each vault that is looked at may cost a download, so the count is bounded. */
const MAX_VAULTS = 500;

export type VaultSearch = {
  /**
   * The address itself, then the vaults that were named, then those that delegated to it. It is undefined while they
   * load.
   */
  addresses: Address[] | undefined;
  delegators: Vault[];
  /** How many vaults that delegated were left out, because there are too many. */
  leftOut: number;
  /** Why the registry could not list the vaults. The vaults that were named are still included. */
  error: Error | null;
  refetch(): void;
};

/** The vaults of an address, and the ids of gate tokens that they have delegated singly or are known to hold. */
export function useVaults(address: Address | undefined, named: readonly Address[]): [VaultSearch, bigint[]] {
  const { drop } = useDrop();
  const { data = [], isFetched, error, refetch } = useIncomingDelegations(address);
  const outside = useOutsideDelegations(address);
  const all = drop ? groupByVault(drop, data, outside) : [];
  const delegators = all.slice(0, MAX_VAULTS);
  const tokenIds = delegators.flatMap(({ delegations, stages }) =>
    delegations.flatMap((one) => (stages.length && one.type === "erc721" ? one.tokenId : [])),
  );
  const addresses =
    address && isFetched
      ? uniqueAddresses([address, ...named, ...delegators.map((vault) => vault.address)])
      : undefined;
  const held = useCandidateIds(addresses);
  const search = {
    addresses,
    delegators,
    leftOut: all.length - delegators.length,
    error,
    refetch: (): void => void refetch(),
  };
  return [search, [...tokenIds.slice(0, MAX_VAULTS), ...held]];
}
