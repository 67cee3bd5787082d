import type { MetadataCheckOptions } from "../../sdk/owner/checkMetadata.ts";
import { freezeChanges } from "../../sdk/owner/metadataActions.ts";
import type { SendOptions } from "../support/chainAccess.ts";
import { runOwnerCommand } from "../support/steps.ts";
import { terminal } from "../support/terminal.ts";

export function run(options: SendOptions & MetadataCheckOptions): Promise<void> {
  return runOwnerCommand({ name: "freeze" }, options, async ({ workspace, drop }) => ({
    changes: await freezeChanges(workspace, drop, options, terminal),
    ifNothing: "The metadata is already frozen.",
  }));
}
