import { useState } from "react";
import type { Address } from "viem";
import { type EligibilityState, useEligibility } from "../../react/useEligibility.ts";
import { useWallet } from "../../react/wallet/wallet.ts";
import type { Vault } from "../../sdk/read/vaults.ts";

/** Whose eligibility the page shows: the connected wallet's, or an address's that someone is checking. */
export type Viewer = {
  address?: Address;
  /** Whether that address is the connected wallet. */
  canClaim: boolean;
  eligibility: EligibilityState;
  delegators: Vault[];
  typedVaults: Address[];
  addVault(vault: Address): void;
  addGateToken(tokenId: bigint): void;
};

export function useViewer(
  address: Address | undefined,
  typedVaults: Address[],
  addVault: Viewer["addVault"],
): Viewer {
  const { wallet } = useWallet();
  const [tokenIds, setTokenIds] = useState<bigint[]>([]);
  const canClaim = !!address && address === wallet?.address;
  const vaults = canClaim ? typedVaults : [];
  const eligibility = useEligibility({ address: address ?? null, vaults, tokenIds });
  return {
    address,
    canClaim,
    eligibility,
    delegators: eligibility.vaults.delegators,
    typedVaults: vaults,
    addVault,
    addGateToken: (tokenId) => setTokenIds([...tokenIds, tokenId]),
  };
}
