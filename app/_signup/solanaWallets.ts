// Solana's wallets, by the Wallet Standard.
import { getWallets } from "@wallet-standard/app";
import type { Wallet, WalletAccount } from "@wallet-standard/base";
import { useSyncExternalStore } from "react";
import { type Hex, toHex } from "viem";
import { ColdmintError } from "../../sdk/errors.ts";

type Features = {
  "standard:connect": { connect(): Promise<{ accounts: readonly WalletAccount[] }> };
  "solana:signMessage": {
    signMessage(input: {
      account: WalletAccount;
      message: Uint8Array;
    }): Promise<{ signedMessage: Uint8Array; signature: Uint8Array }[]>;
  };
};

export function useSolanaWallets(): Wallet[] {
  const all = useSyncExternalStore(onWalletsChange, () => getWallets().get());
  return all.filter(({ features }) => "standard:connect" in features && "solana:signMessage" in features);
}

export async function connectSolana(
  wallet: Wallet,
): Promise<{ address: string; sign(message: Uint8Array): Promise<Hex> }> {
  const features = wallet.features as Features;
  const { accounts } = await features["standard:connect"].connect();
  const account = accounts.find(({ chains }) => chains.some((chain) => chain.startsWith("solana:")));
  if (!account)
    throw new ColdmintError(`${wallet.name} shared no Solana account. Choose one there, and try again.`);
  return {
    address: account.address,
    async sign(message) {
      const [signed] = await features["solana:signMessage"].signMessage({ account, message });
      // A wallet may wrap the message first, as a Ledger does.
      if (signed && toHex(signed.signedMessage) === toHex(message)) return toHex(signed.signature);
      throw new ColdmintError(
        `${wallet.name} signed something other than the entry. Use a hot wallet that the vault has delegated to.`,
      );
    },
  };
}

function onWalletsChange(listener: () => void): () => void {
  const stops = (["register", "unregister"] as const).map((event) => getWallets().on(event, listener));
  return () => {
    for (const stop of stops) stop();
  };
}
