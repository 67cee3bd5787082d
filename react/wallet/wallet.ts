import { createContext, useContext } from "react";
import type { Address, Hex, TypedDataDefinition } from "viem";
import type { Call } from "../../sdk/chain/call.ts";

/** What a wallet offers on the drop's chain, by EIP-5792. */
export type Abilities = { canBatch: boolean; takesPaymaster: boolean };

/** A batch as its wallet sees it. It has a hash once it is mined. */
export type BatchStatus = { hasFailed: boolean; hash?: Hex };

/** The connected wallet. Only `useWagmiWallet` knows wagmi, so that a page can load without it. */
export type Wallet = {
  address: Address;
  isOnDropChain: boolean;
  switchChain(): Promise<unknown>;
  send(call: Call, gas?: bigint): Promise<Hex>;
  abilities(): Promise<Abilities>;
  /**
   * Sends the calls atomically, and returns the wallet's id for them. Returns undefined if the wallet turns out not
   * to support that.
   */
  sendBatch(calls: readonly Call[], paymasterUrl?: string): Promise<string | undefined>;
  /** Returns undefined if the wallet does not answer. */
  batchStatus(id: string): Promise<BatchStatus | undefined>;
  sign(typedData: TypedDataDefinition): Promise<Hex>;
  disconnect(): void;
};

/** A wallet that can be connected. */
export type WalletChoice = { id: string; name: string; connect(): Promise<unknown> };

type WalletState = { wallet?: Wallet; choices?: WalletChoice[] };

export const WalletContext = createContext<WalletState>({});

export function useWallet(): WalletState {
  return useContext(WalletContext);
}
