import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useSite } from "../../react/site.ts";
import { useWallet } from "../../react/wallet/wallet.ts";
import { ShortAddress, useDemoName } from "../_ui/Address.tsx";
import { Notice } from "../_ui/Notice.tsx";
import { useConnect } from "./WalletProvider.tsx";

export function ConnectButton({
  children = "Connect",
  prominent = false,
}: {
  children?: ReactNode;
  prominent?: boolean;
}): ReactNode {
  const { wallet } = useWallet();
  const { connect, isLoading, loadFailed } = useConnect();
  const name = useDemoName(wallet?.address);
  if (!wallet) {
    return (
      <button type="button" className={prominent ? "primary" : "quiet"} onClick={connect}>
        {isLoading ? "Loading wallets…" : loadFailed ? "Wallets did not load: try again" : children}
      </button>
    );
  }
  return (
    <p className="account">
      <span>{name ?? <ShortAddress address={wallet.address} />}</span>
      <button type="button" className="link" onClick={wallet.disconnect}>
        Disconnect
      </button>
    </p>
  );
}

export function WrongChainNotice(): ReactNode {
  const { wallet } = useWallet();
  const { name } = useSite().manifest.chain;
  const { mutate, isError } = useMutation({ mutationFn: async () => wallet?.switchChain() });
  if (!wallet || wallet.isOnDropChain) return null;
  return (
    <Notice tone="warning">
      <p>
        Your wallet is on another network, and this drop is on {name}.
        {isError && " It did not switch: change the network in the wallet itself."}
      </p>
      <button type="button" className="quiet" onClick={() => mutate()}>
        Switch to {name}
      </button>
    </Notice>
  );
}
