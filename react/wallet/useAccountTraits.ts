import { skipToken, useQuery } from "@tanstack/react-query";
import type { Address } from "viem";
import { getCode } from "viem/actions";
import { keyOf, QUERY_DEFAULTS, type Site, useSite } from "../site.ts";
import { recall, remember } from "../storage.ts";
import { type Abilities, useWallet, type Wallet } from "./wallet.ts";

/** `isUndeployed` marks a smart wallet without code, whose signatures the drop cannot check. */
export type AccountTraits = Abilities & { isUndeployed: boolean };

/** What kind of account is connected. Undefined until that is known. */
export function useAccountTraits(isWanted: boolean): AccountTraits | undefined {
  const site = useSite();
  const { wallet } = useWallet();
  return useQuery({
    ...QUERY_DEFAULTS,
    queryKey: keyOf(site, "account", wallet?.address, wallet?.isOnDropChain),
    queryFn: wallet && isWanted ? () => readTraits(site, wallet) : skipToken,
  }).data;
}

/** Remembers that an account is a smart wallet. If it does not offer batches, only its first signature reveals that. */
export function markAsSmart(account: Address): void {
  remember(`smartWallet.${account}`, true);
}

async function readTraits({ client }: Site, { address, abilities }: Wallet): Promise<AccountTraits> {
  const offered = await abilities();
  const isSmart = offered.canBatch || recall(`smartWallet.${address}`) === true;
  return { ...offered, isUndeployed: isSmart && !(await getCode(client, { address })) };
}
