import { useQuery } from "@tanstack/react-query";
import { createContext, type ReactNode, useCallback, useContext, useState } from "react";
import { recall, remember } from "../../react/storage.ts";
import { type Wallet, WalletContext } from "../../react/wallet/wallet.ts";

const WAS_CONNECTED = "wasConnected";

type Connecting = { connect(): void; isLoading: boolean; loadFailed: boolean };

const ConnectContext = createContext<Connecting | undefined>(undefined);

export function useConnect(): Connecting {
  return useContext(ConnectContext) as Connecting;
}

/** Loads the wallet kit when someone asks to connect, or was connected last time. */
export function WalletProvider({ children }: { children: ReactNode }): ReactNode {
  const [wallet, setWallet] = useState<Wallet>();
  const [requests, setRequests] = useState(0);
  // In a frame, the site may be a Safe app, which connects by itself.
  const [isExpected] = useState(() => recall(WAS_CONNECTED) === true || window.parent !== window);
  const kit = useQuery({
    queryKey: ["walletKit"],
    queryFn: async () => ({ WalletKit: (await import("./WalletKit.tsx")).WalletKit }),
    enabled: isExpected || requests > 0,
    staleTime: Number.POSITIVE_INFINITY,
  });

  const onWallet = useCallback((next: Wallet | undefined) => {
    setWallet(next);
    remember(WAS_CONNECTED, !!next);
  }, []);
  function connect(): void {
    setRequests(requests + 1);
    if (kit.isError) kit.refetch();
  }

  return (
    <WalletContext value={{ wallet }}>
      <ConnectContext value={{ connect, isLoading: kit.isLoading, loadFailed: kit.isError }}>
        {children}
      </ConnectContext>
      {kit.data && <kit.data.WalletKit requests={requests} onWallet={onWallet} />}
    </WalletContext>
  );
}
