import { parseAddress } from "../../sdk/chain/addresses.ts";
import { reclaimChanges } from "../../sdk/owner/actions/withdraw.ts";
import type { SendOptions } from "../support/chainAccess.ts";
import { runOwnerCommand } from "../support/ownerCommand.ts";

export function run(options: SendOptions & { to?: string }): Promise<void> {
  return runOwnerCommand({ name: "reclaim" }, options, async ({ workspace, drop, owner }) => ({
    changes: await reclaimChanges(workspace.client, drop, parseAddress(options.to ?? owner)),
    ifNothing: "The drop holds no tokens.",
  }));
}
