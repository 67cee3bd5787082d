import { useCallback, useMemo, useSyncExternalStore } from "react";
import { type State, useConfig } from "wagmi";
import { disconnect, getConnections, getConnectorClient, signTypedData, switchChain } from "wagmi/actions";
import { NotSentError } from "../../sdk/errors.ts";
import { requestTransaction } from "../../sdk/transaction/submitToWallet.ts";
import { batchesOf } from "./batches.ts";
import type { Wallet } from "./wallet.ts";

/** The wallet that wagmi has connected, for a drop on this chain. `isSettled` is false while that is being found out. */
export function useWagmiWallet(chainId: number | undefined): { wallet?: Wallet; isSettled: boolean } {
  const config = useConfig();
  // This reads wagmi's store directly, because wagmi 2 and 3 have different names for the account hook.
  const subscribe = useCallback(
    (onChange: () => void) => config.subscribe((state) => state, onChange),
    [config],
  );
  const state = useSyncExternalStore<State | undefined>(
    subscribe,
    () => config.state,
    () => undefined,
  );
  const connection = state?.status === "connected" ? state.connections.get(state.current ?? "") : undefined;
  const [address, walletChainId] = [connection?.accounts[0], connection?.chainId];

  const wallet = useMemo((): Wallet | undefined => {
    if (!address || chainId === undefined) return undefined;
    return {
      address,
      isOnDropChain: walletChainId === chainId,
      switchChain: () => switchChain(config, { chainId }),
      async send(call, gas) {
        // Naming the account and chain makes wagmi refuse if either has changed.
        const client = await getConnectorClient(config, { account: address, chainId }).catch(
          (cause: unknown) => {
            throw new NotSentError(
              "The wallet changed its account or network, so nothing was sent. Try again.",
              { cause },
            );
          },
        );
        return requestTransaction(client, { from: address, chainId, call, gas });
      },
      ...batchesOf(config, address, chainId),
      sign: (typedData) => signTypedData(config, { ...typedData, account: address }),
      disconnect() {
        for (const { connector } of getConnections(config)) disconnect(config, { connector });
      },
    };
  }, [config, address, walletChainId, chainId]);
  return { wallet, isSettled: state?.status === "connected" || state?.status === "disconnected" };
}
