import type { Hex, TransactionReceipt } from "viem";
import type { Call } from "../../sdk/chain/call.ts";
import type { ExpectedLog, PendingTransaction } from "../../sdk/transaction/types.ts";
import type { Wallet } from "../wallet/wallet.ts";

/** One transaction of a job, with the log that shows that it succeeded. */
export type Step = ExpectedLog & {
  label: string;
  call: Call;
  /**
   * For EIP-5792: the calls to send as one batch, of which `call` is the last. `apart` has them as separate steps,
   * for a wallet that cannot batch.
   */
  batch?: { calls: Call[]; paymasterUrl?: string; apart: Step[] };
  /** For a gasless step: gets the wallet's signature, and returns what to hand to the relay. */
  signForRelay?(wallet: Wallet): Promise<PendingTransaction>;
};

/** A transaction that may have been sent. It is kept in the browser, so that a reload or another tab follows it too. */
export type Sent = PendingTransaction & {
  /** A batch has the wallet's id once the wallet has answered. Its `hash` is zero until it is mined. */
  batch?: { id?: string; hasApproval: boolean };
  isSafe: boolean;
  /** Whether it is the last transaction of its job. */
  isLast: boolean;
  /** Whether the visitor has stopped waiting. It is still followed, and a new transaction is warned of. */
  isDismissed?: boolean;
  /** Whether the visitor has said that a new transaction may be sent beside it. */
  allowsAnother?: boolean;
  /** When to stop following a dismissed one, in milliseconds since 1970. */
  forgetAt?: number;
};

export type TransactionState =
  | { phase: "idle" }
  | { phase: "checking" }
  | { phase: "switching" }
  | { phase: "relaying" }
  | { phase: "wallet"; label: string }
  | { phase: "pending"; sent: Sent; trouble?: string }
  | { phase: "confirmed"; sent: Sent; receipt: TransactionReceipt }
  /** `blockedBy` is an earlier transaction without an outcome, because of which nothing was sent. */
  | { phase: "failed"; message: string; hash?: Hex; blockedBy?: Sent };
