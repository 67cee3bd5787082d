import { type ReactNode, useContext } from "react";
import { useConfig, useConnectors } from "wagmi";
import { connect } from "wagmi/actions";
import { DropLoader } from "./DropLoader.tsx";
import { SiteContext } from "./site.ts";
import { useWagmiWallet } from "./wallet/useWagmiWallet.ts";
import { WalletContext } from "./wallet/wallet.ts";

export type DropProviderProps = {
  /** The URL of the folder that `coldmint site` wrote. It may be relative to the page. */
  site: string;
  children?: ReactNode;
};

/** Provides a drop to the hooks and the `MintButton` below it. Put it inside wagmi's and React Query's providers. */
export function DropProvider({ site, children }: DropProviderProps): ReactNode {
  return (
    <DropLoader site={site}>
      <WagmiWallet>{children}</WagmiWallet>
    </DropLoader>
  );
}

/** Provides the host app's wagmi wallet to its children. */
export function WagmiWallet({ children }: { children?: ReactNode }): ReactNode {
  const config = useConfig();
  const { wallet } = useWagmiWallet(useContext(SiteContext)?.client.chain.id);
  const choices = useConnectors().map((connector) => ({
    id: connector.uid,
    name: connector.name,
    connect: () => connect(config, { connector }),
  }));
  return <WalletContext.Provider value={{ wallet, choices }}>{children}</WalletContext.Provider>;
}
