import { ACCEPT_OWNERSHIP } from "../../sdk/owner/actions/acceptOwnership.ts";
import type { SendOptions } from "../support/chainAccess.ts";
import { runOwnerCommand } from "../support/ownerCommand.ts";

export function run(options: SendOptions): Promise<void> {
  return runOwnerCommand(options, ACCEPT_OWNERSHIP);
}
