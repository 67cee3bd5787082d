import { getShuffle } from "../../sdk/drop/shuffle.ts";
import type { MetadataCheckOptions } from "../../sdk/owner/metadata/checkMetadata.ts";
import { revealChanges } from "../../sdk/owner/metadata/collection.ts";
import { commitChange, drawChange, requireMintingOver } from "../../sdk/owner/metadata/shuffle.ts";
import type { SendOptions } from "../support/chainAccess.ts";
import { runOwnerCommand } from "../support/ownerCommand.ts";
import { terminal } from "../support/terminal.ts";

export function run(options: SendOptions & MetadataCheckOptions): Promise<void> {
  return runOwnerCommand({ name: "reveal" }, options, async ({ workspace, drop, account }) => {
    const { client } = workspace;
    const ifNothing = "The drop is already revealed. `coldmint deploy` changes its base URI.";
    if (!drop.shuffled)
      return { changes: await revealChanges(workspace, drop, options, terminal), ifNothing };

    const { seedBlock, seed } = await getShuffle(client, drop);
    if (seed) return { changes: [], ifNothing };
    if (seedBlock) {
      const draw = await drawChange(client, drop, terminal);
      return { changes: [draw], sender: draw.forOwner ? undefined : account?.address };
    }
    requireMintingOver(drop);
    const metadata = await revealChanges(workspace, drop, options, terminal);
    return {
      changes: [...metadata, commitChange(drop, metadata.length > 0)],
      followUp: () => drawChange(client, drop, terminal),
    };
  });
}
