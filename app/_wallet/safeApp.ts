import type { Wallet as KitWallet } from "@rainbow-me/rainbowkit";
import { safeWallet } from "@rainbow-me/rainbowkit/wallets";
import { createConnector } from "wagmi";
import { safe } from "wagmi/connectors";

export const SAFE_ID = "safe";

/**
 * Connects to the Safe that has this site in a frame. wagmi's connector waits only 10 ms for it, and a longer timeout
 * would delay every other wallet in a frame that is not a Safe's. So this connector asks without a timeout, and has
 * no provider until the Safe answers.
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
