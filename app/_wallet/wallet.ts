import { createContext, useContext } from "react";
import type { Address, Hex, TypedDataDefinition } from "viem";
import type { Call } from "../../sdk/chain/call.ts";

/** The connected wallet. Only the wallet kit knows wagmi, so that the rest of the site loads without it. */
export type Wallet = {
  address: Address;
  isOnDropChain: boolean;
  switchChain(): Promise<unknown>;
  send(call: Call, gas?: bigint): Promise<Hex>;
  sign(typedData: TypedDataDefinition): Promise<Hex>;
  disconnect(): void;
};

export type WalletState = { wallet?: Wallet; isLoading: boolean; loadFailed: boolean; connect(): void };

export const WalletContext = createContext<WalletState | undefined>(undefined);

export function useWallet(): WalletState {
  return useContext(WalletContext) as WalletState;
}
