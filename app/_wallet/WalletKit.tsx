import "@rainbow-me/rainbowkit/styles.css";
import {
  connectorsForWallets,
  darkTheme,
  lightTheme,
  RainbowKitProvider,
  useConnectModal,
} from "@rainbow-me/rainbowkit";
import { injectedWallet, walletConnectWallet } from "@rainbow-me/rainbowkit/wallets";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { type Config, createConfig, useConfig, WagmiContext } from "wagmi";
import { connect, reconnect } from "wagmi/actions";
import { type Site, useSite } from "../../react/site.ts";
import { useWagmiWallet } from "../../react/wallet/useWagmiWallet.ts";
import type { Wallet } from "../../react/wallet/wallet.ts";
import { demoWallets } from "./demoWallets.ts";
import { NoWalletDialog } from "./NoWalletDialog.tsx";
import { SAFE_ID, safeApp } from "./safeApp.ts";

/** `requests` counts the clicks on "Connect". */
type Props = { requests: number; onWallet(wallet: Wallet | undefined): void };

const COLOURS = {
  accentColor: "var(--accent)",
  accentColorForeground: "var(--on-accent)",
  borderRadius: "small",
  fontStack: "system",
} as const;

export function WalletKit(props: Props): ReactNode {
  const site = useSite();
  const [isInSafe, setIsInSafe] = useState(false);
  const [config] = useState(() => startWagmi(site, () => setIsInSafe(true)));
  // Not WagmiProvider: it reconnects on every render, and reporting a reconnected wallet causes a render.
  return (
    <WagmiContext value={config}>
      <RainbowKitProvider
        modalSize="compact"
        locale="en-US"
        appInfo={{ appName: site.manifest.title }}
        theme={{ lightMode: lightTheme(COLOURS), darkMode: darkTheme(COLOURS) }}
      >
        <Bridge {...props} isInSafe={isInSafe} />
      </RainbowKitProvider>
    </WagmiContext>
  );
}

/** Resumes the last visit's wallet, unless a Safe answers. */
function startWagmi(site: Site, onSafe: () => void): Config {
  const { walletConnectProjectId: projectId, title } = site.manifest;
  const demos = demoWallets(site);
  // Extensions announce themselves by EIP-6963. Only older ones need the entry for "the browser's wallet".
  const usual = [
    ...("ethereum" in window ? [injectedWallet] : []),
    safeApp(joinSafe),
    ...(projectId ? [walletConnectWallet] : []),
  ];
  const groups = [
    ...(demos.length ? [{ groupName: "Demo wallets", wallets: demos }] : []),
    { groupName: "Wallets", wallets: usual },
  ];
  const config = createConfig({
    chains: [site.client.chain],
    client: () => site.client,
    connectors: connectorsForWallets(groups, { appName: title, projectId: projectId ?? "" }),
  });
  const resumed = reconnect(config);

  // The Safe takes priority over its signer's extension, which is in the frame too. wagmi uses the last wallet to
  // connect.
  async function joinSafe(): Promise<void> {
    onSafe();
    await resumed;
    const connector = config.connectors.find(({ id }) => id === SAFE_ID);
    if (connector) await connect(config, { connector }).catch(() => undefined);
  }
  return config;
}

/** Hands wagmi's state to the rest of the site, and opens the dialog when asked. */
function Bridge({ requests, onWallet, isInSafe }: Props & { isInSafe: boolean }): ReactNode {
  const config = useConfig();
  const { wallet, isSettled } = useWagmiWallet(config.chains[0].id);
  const { openConnectModal } = useConnectModal();

  const [lacksWallet, setLacksWallet] = useState(false);
  const answered = useRef(0);
  useEffect(() => {
    if (answered.current === requests || !isSettled) return;
    answered.current = requests;
    if (isInSafe || config.connectors.some(({ id }) => id !== SAFE_ID)) openConnectModal?.();
    else setLacksWallet(true);
  }, [requests, isSettled, isInSafe, config, openConnectModal]);

  useEffect(() => {
    if (isSettled) onWallet(wallet);
  }, [wallet, isSettled, onWallet]);
  return lacksWallet && !isInSafe && <NoWalletDialog onClose={() => setLacksWallet(false)} />;
}
