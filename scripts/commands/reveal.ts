import type { MetadataCheckOptions } from "../../sdk/deployment/checkMetadata.ts";
import { revealChanges } from "../../sdk/deployment/metadataActions.ts";
import type { SendOptions } from "../support/chainAccess.ts";
import { runOwnerCommand } from "../support/steps.ts";
import { terminal } from "../support/terminal.ts";

export function run(options: SendOptions & MetadataCheckOptions): Promise<void> {
  return runOwnerCommand(options, async ({ workspace, drop }) => ({
    changes: await revealChanges(workspace, drop, options, terminal),
    ifNothing: "The drop is already revealed. `coldmint deploy` changes its base URI.",
  }));
}
