// The site's side of sdk/extensions/: sources of delegations and of token ids, besides the contracts' own lists.
import type { Address } from "viem";
import type { OutsideDelegation } from "../sdk/delegation/types.ts";
import type { VaultExtras } from "../sdk/extensions/claimRoutes.ts";
import { useWorldDelegations, useWorldTokenIds } from "./world/useLogIndex.ts";

const DELEGATION_HOOKS = [useWorldDelegations];
const TOKEN_ID_HOOKS = [useWorldTokenIds];

/** The usable delegations to a wallet from outside delegate.xyz. The page does not wait for them. */
export function useOutsideDelegations(delegate: Address | undefined): OutsideDelegation<VaultExtras>[] {
  return DELEGATION_HOOKS.flatMap((hook) => hook(delegate));
}

/** Ids that these owners may hold in collections that cannot list them. The page does not wait for them. */
export function useCandidateIds(owners: Address[] | undefined): bigint[] {
  return TOKEN_ID_HOOKS.flatMap((hook) => hook(owners));
}
