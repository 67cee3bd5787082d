import { pauseChanges } from "../../sdk/owner/ownerActions.ts";
import type { SendOptions } from "../support/chainAccess.ts";
import { runOwnerCommand } from "../support/steps.ts";

export function run(options: SendOptions): Promise<void> {
  return runOwnerCommand({ name: "unpause" }, options, ({ drop }) => ({
    changes: pauseChanges(drop, false),
    ifNothing: "The drop is not paused.",
  }));
}
