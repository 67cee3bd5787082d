import type { Address, Hex, TransactionReceipt } from "viem";
import type { Call } from "../../sdk/chain/call.ts";
import type { Wallet } from "../wallet/wallet.ts";

/** One transaction of a job. `topics` match the log of `call.to` that shows it to have worked. */
export type Step = {
  label: string;
  call: Call;
  topics: (Hex | null)[];
  /** How that log's data starts, where its topics do not name the account. */
  logData?: Hex;
  /** Whose log it is, if not that of `call.to`. */
  logsAt?: Address;
  /** For EIP-5792: the calls to send as one, which end in `call`, and the same as steps for a wallet that cannot. */
  batch?: { calls: Call[]; paymasterUrl?: string; apart: Step[] };
  /** For a gasless step: gets the wallet's signature, and gives the relay's transaction. */
  relay?(wallet: Wallet, onSigned: () => void): Promise<Pick<Sent, "hash" | "relay">>;
};

/** A transaction that the wallet has taken. It is kept in the browser, so that a reload goes on waiting. */
export type Sent = {
  label: string;
  hash: Hex;
  account: Address;
  to: Address;
  data: Hex;
  value?: string;
  topics: (Hex | null)[];
  logData?: Hex;
  logsAt?: Address;
  /** The first block that has not been searched for its log. */
  nextBlock: string;
  /** The account's nonce for it. A contract wallet has none, nor has a relayed claim. */
  nonce?: number;
  /** Whether the RPC has shown the transaction, and so its true nonce. */
  isSeen?: boolean;
  /** Whether the wallet has gone on to other transactions, while this one was never seen. */
  isInDoubt?: boolean;
  /** Where a relay keeps it. */
  relay?: { url: string; id: Hex };
  /** The wallet's id for a batch. Until it is mined, `hash` is zero. */
  batch?: { id: string; hasApproval: boolean };
  isSafe: boolean;
  isLast: boolean;
};

export type TransactionState =
  | { phase: "idle" }
  | { phase: "checking" }
  | { phase: "switching" }
  | { phase: "relaying" }
  | { phase: "wallet"; label: string }
  | { phase: "pending"; sent: Sent; trouble?: string }
  | { phase: "confirmed"; sent: Sent; receipt: TransactionReceipt }
  | { phase: "failed"; message: string; hash?: Hex };
