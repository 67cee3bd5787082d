import type { TransactionState } from "./types.ts";

/** Where a transaction stands, in the same words wherever it is shown. */
export function describeState(state: TransactionState, chain: string): string | undefined {
  switch (state.phase) {
    case "idle":
      return undefined;
    case "checking":
      return "Checking that this will succeed…";
    case "switching":
      return `Switch to ${chain} in your wallet.`;
    case "relaying":
      return "Handing your claim to the relay…";
    case "wallet":
      return `Confirm in your wallet: ${state.label}.`;
    case "pending":
      return state.sent.isSafe
        ? `Waiting for your Safe's signers: ${state.sent.label}. You can close this page, and come back once they have executed it.`
        : `Pending: ${state.sent.label}.`;
    case "confirmed":
      return `Confirmed: ${state.sent.label}.${state.sent.isLast ? "" : " Another transaction is still to be sent."}`;
    case "failed":
      return state.message;
  }
}
