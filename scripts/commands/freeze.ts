import type { MetadataCheckOptions } from "../../sdk/owner/metadata/checkMetadata.ts";
import { freezeChanges } from "../../sdk/owner/metadata/collection.ts";
import type { SendOptions } from "../support/chainAccess.ts";
import { runOwnerCommand } from "../support/ownerCommand.ts";
import { terminal } from "../support/terminal.ts";

export function run(options: SendOptions & MetadataCheckOptions): Promise<void> {
  return runOwnerCommand({ name: "freeze" }, options, async ({ workspace, drop }) => ({
    changes: await freezeChanges(workspace, drop, options, terminal),
    ifNothing: "The metadata is already frozen.",
  }));
}
