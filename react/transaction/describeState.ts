import { zeroHash } from "viem";
import type { Sent, TransactionState } from "./types.ts";

/** Describes a transaction's status, in the same words wherever it is shown. */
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
      return describePending(state.sent);
    case "confirmed":
      return `Confirmed: ${state.sent.label}.${state.sent.isLast ? "" : " Another transaction is still to be sent."}`;
    case "failed":
      return state.message;
  }
}

/** The label of the button that dismisses a state, if it has one. */
export function describeDismissal(state: TransactionState): string | undefined {
  switch (state.phase) {
    case "switching":
    case "wallet":
      return "Stop waiting";
    case "pending":
      return isUnanswered(state.sent) ? "My wallet did not send it" : "Stop waiting";
    case "failed":
      return state.blockedBy ? "Let me send another anyway" : "Close";
    case "confirmed":
      return "Close";
    default:
      return undefined;
  }
}

export function describeBlocked({ label, relay }: Sent): string {
  const where = relay ? "The relay may still send it" : "Look at your wallet's activity";
  return `Nothing was sent, because your earlier request (${label}) may still go through. ${where}: if you send another, both can succeed.`;
}

/** Whether a wallet was asked for the transaction, and has not said that it sent it. */
export function isUnanswered({ hash, batch, relay }: Sent): boolean {
  return hash === zeroHash && !batch?.id && !relay;
}

function describePending(sent: Sent): string {
  const { label, sendError, isSafe, relay, hash } = sent;
  if (isUnanswered(sent))
    return `Your wallet was asked to ${label}, and has not said whether it sent that. Look at its activity before you try again. ${sendError ?? ""}`.trim();
  if (relay && hash === zeroHash) return `Waiting for the relay to send your claim: ${label}.`;
  return isSafe
    ? `Waiting for your Safe's signers: ${label}. You can close this page, and come back once they have executed it.`
    : `Pending: ${label}.`;
}
