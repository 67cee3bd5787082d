import { acceptOwnershipChanges } from "../../sdk/deployment/ownerActions.ts";
import { royaltyHandover } from "../../sdk/deployment/receivers.ts";
import type { SendOptions } from "../support/chainAccess.ts";
import { runOwnerCommand } from "../support/steps.ts";

export function run(options: SendOptions): Promise<void> {
  return runOwnerCommand(options, async ({ workspace, drop, owner, pendingOwner }) => ({
    changes: [
      ...acceptOwnershipChanges(drop, pendingOwner),
      ...(await royaltyHandover(workspace, drop, owner, pendingOwner)),
    ],
    ifInterrupted: "Run `coldmint deploy` to move the royalty.",
    sender: pendingOwner,
  }));
}
