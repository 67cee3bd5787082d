import { useState } from "react";
import type { Address } from "viem";
import { uniqueAddresses } from "../../sdk/chain/addresses.ts";
import { groupByVault, type Vault } from "../../sdk/delegation/findVaults.ts";
import { useIncomingDelegations } from "../_delegate/useDelegations.ts";
import { useDrop } from "../_site/DropProvider.tsx";
import { useWallet } from "../_wallet/wallet.ts";

/** Anyone can delegate to anyone. Each vault that is looked at may cost a download, so the count is bounded. */
const MOST_VAULTS = 500;

/** Whose eligibility the page shows: the connected wallet's, or an address's that someone is checking. */
export type Viewer = {
  address?: Address;
  /** Whether that address is the connected wallet. */
  canClaim: boolean;
  /** The address itself first, then the vaults that were typed in, then those that delegated. Undefined while they are sought. */
  vaults?: Address[];
  delegators: Vault[];
  typedVaults: Address[];
  /** How many vaults that delegated are not among `vaults`. */
  leftOut: number;
  searchError: unknown;
  searchAgain(): void;
  addVault(vault: Address): void;
  gateTokenIds: bigint[];
  addGateToken(tokenId: bigint): void;
};

export function useViewer(
  address: Address | undefined,
  typedVaults: Address[],
  addVault: Viewer["addVault"],
): Viewer {
  const drop = useDrop();
  const { wallet } = useWallet();
  const incoming = useIncomingDelegations(address);
  const [typedIds, setTypedIds] = useState<bigint[]>([]);

  const canClaim = !!address && address === wallet?.address;
  const typed = canClaim ? typedVaults : [];
  const all = groupByVault(drop, incoming.data ?? []);
  const delegators = all.slice(0, MOST_VAULTS);
  const delegatedIds = delegators.flatMap(({ delegations, stages }) =>
    delegations.flatMap((one) => (stages.length && one.type === "erc721" ? one.tokenId : [])),
  );
  return {
    address,
    canClaim,
    vaults:
      address && incoming.isFetched
        ? uniqueAddresses([address, ...typed, ...delegators.map((vault) => vault.address)])
        : undefined,
    delegators,
    typedVaults: typed,
    leftOut: all.length - delegators.length,
    searchError: incoming.error,
    searchAgain: incoming.refetch,
    addVault,
    gateTokenIds: [...new Set([...typedIds, ...delegatedIds.slice(0, MOST_VAULTS)])],
    addGateToken: (tokenId) => setTypedIds([...typedIds, tokenId]),
  };
}
