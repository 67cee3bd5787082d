import { revealChanges } from "../../sdk/deployment/ownerActions.ts";
import type { SendOptions } from "../support/chainAccess.ts";
import { runOwnerCommand } from "../support/steps.ts";

export function run(options: SendOptions): Promise<void> {
  return runOwnerCommand(options, async ({ workspace, drop }) => ({
    changes: await revealChanges(workspace.client, drop, workspace.config),
    ifNothing: "The drop is already revealed. `coldmint deploy` changes its base URI.",
  }));
}
