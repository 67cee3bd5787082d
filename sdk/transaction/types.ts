import type { Account, Address, Chain, Client, Hex, TransactionReceipt, Transport } from "viem";

/** A client that can sign. Its chain is required, so that a transaction never goes to another one. */
export type Signer = Client<Transport, Chain, Account>;

/** What to send. A contract creation has no `to`. */
export type TransactionCall = { to?: Address; data: Hex; value: bigint };

/**
 * The log that a successful transaction emits. It identifies the transaction when its hash cannot: a Safe or a
 * smart wallet wraps the call in another one, and a wallet that never answered gave no hash at all.
 */
export type ExpectedLog = {
  topics?: (Hex | null)[];
  /** How the log's data starts, for an event whose topics do not name the account. */
  logData?: Hex;
  /** The contract that emits the log, if it is not the one that is called. */
  logsAt?: Address;
};

/** A signed claim that was handed to a relay. */
export type RelayedOrder = {
  url: string;
  /** The claim's id in the relay's ledger. */
  id: Hex;
  /** Entries that earlier releases stored in a browser lack this. */
  order?: {
    /** The request's body. Posting it again is safe, since the contract accepts a signature only once. */
    body: string;
    signature: Hex;
    /** When the signature expires, in seconds. */
    deadline: number;
    /** The call that returns whether the signature has been used. */
    isUsedCall: { to: Address; data: Hex };
  };
};

/**
 * A transaction that may have been sent, and whose outcome is not known yet. It is saved as JSON before anything
 * is sent, so that a rerun or a reload can find out what became of it.
 */
export type PendingTransaction = ExpectedLog & {
  /** What it does, such as "claim 1 token". */
  label: string;
  account: Address;
  to?: Address;
  data: Hex;
  value?: string;
  /** The zero hash until a wallet or relay has returned one. */
  hash: Hex;
  /** Missing if the account does not send the transaction itself: a contract wallet, a batch or a relayed claim. */
  nonce?: number;
  /** Whether `nonce` is certain. A wallet chooses its own, so it is a guess until the RPC has shown the transaction. */
  isSeen?: boolean;
  /** Whether it was signed with a local key, so that no wallet can have replaced it under another hash. */
  isSignedLocally?: boolean;
  /** Whether the wallet has sent other transactions since, while this one was never seen. */
  isInDoubt?: boolean;
  /** The error that a wallet or relay returned in place of a hash. It may have sent the transaction all the same. */
  sendError?: string;
  /** The first block that has not been searched for the expected log. */
  nextBlock: string;
  relay?: RelayedOrder;
};

/** How a transaction ended. A dropped one can never be mined. */
export type Outcome =
  { status: "confirmed" | "reverted"; receipt: TransactionReceipt } | { status: "dropped"; message: string };

export type StillPending = {
  status: "pending";
  /** What this check found out, to be saved for the next one. */
  learned: Partial<PendingTransaction>;
  /** Whether the node or the relay has no trace of the transaction. */
  isMissing: boolean;
};

/** Where a sender saves a transaction before it leaves, and removes it if it certainly did not. */
export type Recorder = {
  save(transaction: PendingTransaction): void | Promise<void>;
  discard(): void | Promise<void>;
};
