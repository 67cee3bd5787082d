import { useQueryClient } from "@tanstack/react-query";
import { useEffect, useRef, useState, useSyncExternalStore } from "react";
import { type Address, zeroAddress } from "viem";
import { useDrop } from "../_site/DropProvider.tsx";
import { useSite } from "../_site/site.ts";
import { useWallet } from "../_wallet/wallet.ts";
import { isBusy, Lifecycle } from "./Lifecycle.ts";
import type { TransactionState } from "./types.ts";

export type Transaction = Pick<Lifecycle, "start" | "dismiss"> & { state: TransactionState; isBusy: boolean };

/** The queries that a transaction can outdate. */
const OUTDATED = ["drop", "eligibility", "delegations", "balance", "pass", "owner", "account", "indexer"];

/** The connected account's transaction on this page. Each account keeps its own, so switching loses nothing. */
export function useTransaction(page: string): Transaction {
  const site = useSite();
  const drop = useDrop();
  const queries = useQueryClient();
  const { wallet } = useWallet();
  const latestWallet = useRef(wallet);
  useEffect(() => {
    latestWallet.current = wallet;
  });

  const [lifecycles] = useState(() => new Map<Address, Lifecycle>());
  const account = wallet?.address ?? zeroAddress;
  const lifecycle =
    lifecycles.get(account) ??
    new Lifecycle({
      site,
      units: drop,
      account,
      storageKey: `pending.${site.manifest.chain.id}.${drop.address}.${page}.${account}`,
      currentWallet: () => latestWallet.current,
      onSettled: () =>
        queries.invalidateQueries({ predicate: ({ queryKey }) => OUTDATED.includes(queryKey[0] as string) }),
    });
  lifecycles.set(account, lifecycle);
  useEffect(() => lifecycle.resume(), [lifecycle]);

  const state = useSyncExternalStore(lifecycle.subscribe, () => lifecycle.state);
  return {
    state,
    isBusy: isBusy(state),
    start: (plan) => lifecycle.start(plan),
    dismiss: () => lifecycle.dismiss(),
  };
}
