import type { Wallet as KitWallet } from "@rainbow-me/rainbowkit";
import { safeWallet } from "@rainbow-me/rainbowkit/wallets";
import { createConnector } from "wagmi";
import { safe } from "wagmi/connectors";

export const SAFE_ID = "safe";

/**
 * The Safe whose frame the site is in. wagmi's connector gives it 10 ms to answer, and a longer limit would hold up
 * every other wallet in a frame that is no Safe. So this one asks without a limit, and has no provider until `onAnswer`.
 */
export function safeApp(onAnswer: () => void): () => KitWallet {
  return () => ({
    ...safeWallet(),
    createConnector: (details) =>
      createConnector((config) => {
        const connector = safe({ unstable_getInfoTimeout: 0 })(config);
        let provider: Awaited<ReturnType<typeof connector.getProvider>>;
        connector.getProvider().then(
          (found) => {
            provider = found;
            if (found) onAnswer();
          },
          () => undefined,
        );
        return { ...connector, ...details, getProvider: async () => provider };
      }),
  });
}
