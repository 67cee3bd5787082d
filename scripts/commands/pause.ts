import { pauseChanges } from "../../sdk/owner/actions/withdraw.ts";
import type { SendOptions } from "../support/chainAccess.ts";
import { runOwnerCommand } from "../support/ownerCommand.ts";

export function run(options: SendOptions): Promise<void> {
  return runOwnerCommand({ name: "pause", isUrgent: true }, options, ({ drop }) => ({
    changes: pauseChanges(drop, true),
    ifNothing: "The drop is already paused.",
  }));
}
