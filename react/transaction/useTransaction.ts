import { useQueryClient } from "@tanstack/react-query";
import { useContext, useEffect, useRef, useState, useSyncExternalStore } from "react";
import { zeroAddress } from "viem";
import { useDrop } from "../DropLoader.tsx";
import { SiteContext } from "../site.ts";
import { useWallet, type Wallet } from "../wallet/wallet.ts";
import { isBusy, Lifecycle } from "./Lifecycle.ts";
import type { Step, TransactionState } from "./types.ts";

export type Transaction = {
  state: TransactionState;
  isBusy: boolean;
  start(plan: () => Promise<Step[]> | Step[]): void;
  dismiss(): void;
};

const IDLE: TransactionState = { phase: "idle" };
/** The queries to refetch after a transaction. */
const OUTDATED = ["drop", "eligibility", "delegations", "balance", "pass", "owner", "account", "indexer"];

/** The connected account's transaction on this page. Each account keeps its own, so switching loses nothing. */
export function useTransaction(page: string): Transaction {
  const site = useContext(SiteContext);
  const { drop } = useDrop();
  const queries = useQueryClient();
  const { wallet } = useWallet();
  const latestWallet = useRef(wallet);
  useEffect(() => {
    latestWallet.current = wallet;
  });

  const [lifecycles] = useState(() => new Map<string, Lifecycle>());
  const account = wallet?.address ?? zeroAddress;
  const storageKey = `pending.${site?.manifest.chain.id}.${drop?.address}.${page}.${account}`;
  if (site && drop && !lifecycles.has(storageKey)) {
    const onSettled = (): unknown =>
      queries.invalidateQueries({
        predicate: ({ queryKey: [first, , name] }) =>
          OUTDATED.includes((first === "coldmint" ? name : first) as string),
      });
    const currentWallet = (): Wallet | undefined => latestWallet.current;
    lifecycles.set(
      storageKey,
      new Lifecycle({ site, units: drop, account, storageKey, currentWallet, onSettled }),
    );
  }
  const lifecycle = lifecycles.get(storageKey);
  useEffect(() => {
    if (!lifecycle) return undefined;
    lifecycle.resume();
    // The browser fires this when another tab has saved a transaction.
    addEventListener("storage", lifecycle.resume);
    return () => removeEventListener("storage", lifecycle.resume);
  }, [lifecycle]);

  const state = useSyncExternalStore(
    lifecycle?.subscribe ?? never,
    () => lifecycle?.state ?? IDLE,
    () => IDLE,
  );
  return {
    state,
    isBusy: isBusy(state),
    start: (plan) => lifecycle?.start(plan),
    dismiss: () => lifecycle?.dismiss(),
  };
}

function never(): () => void {
  return () => {};
}
