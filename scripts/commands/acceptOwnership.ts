import { acceptOwnershipChanges } from "../../sdk/deployment/ownerActions.ts";
import type { SendOptions } from "../support/chainAccess.ts";
import { runOwnerCommand } from "../support/steps.ts";

export function run(options: SendOptions): Promise<void> {
  return runOwnerCommand(options, ({ drop, pendingOwner }) => ({
    changes: acceptOwnershipChanges(drop, pendingOwner),
    sender: pendingOwner,
  }));
}
