import { freezeChanges } from "../../sdk/deployment/ownerActions.ts";
import type { SendOptions } from "../support/chainAccess.ts";
import { runOwnerCommand } from "../support/steps.ts";

export function run(options: SendOptions): Promise<void> {
  return runOwnerCommand(options, async ({ workspace, drop }) => ({
    changes: await freezeChanges(workspace.client, drop),
    ifNothing: "The metadata is already frozen.",
  }));
}
