import { ListMissingError } from "../sdk/allowlist/openAllowlist.ts";
import { isRateLimit, isUnreachable, isUserRejection, lagIn } from "../sdk/chain/failures.ts";
import { ColdmintError, summarize } from "../sdk/errors.ts";

/** Turns any error into a message for a visitor. */
export function explainError(error: unknown): string {
  if (error instanceof ListMissingError) {
    return "The list on chain is newer than this site, so nobody can be looked up yet. Try again in a few minutes, or tell the drop's creator.";
  }
  if (lagIn(error))
    return "The network is slow to show the latest transactions. Wait a moment, and look again.";
  if (error instanceof ColdmintError)
    return error.message.replace("Build the list again.", "Tell the drop's creator.");
  if (isUserRejection(error)) return "You declined in your wallet.";
  if (isRateLimit(error)) return "The network is limiting requests. Wait a moment, and try again.";
  if (isUnreachable(error)) return "The network cannot be reached. Check your connection, and try again.";
  return `Something went wrong: ${summarize(error)}`;
}
