import { parseAddress } from "../../sdk/chain/addresses.ts";
import { splitReserve } from "../../sdk/deployment/splitReserve.ts";
import type { SendOptions } from "../support/chainAccess.ts";
import { runOwnerCommand } from "../support/steps.ts";

export function run(
  options: SendOptions & { quantity: bigint; to?: string; tokenId?: bigint },
): Promise<void> {
  return runOwnerCommand(options, async ({ workspace, drop, owner }) => ({
    changes: await splitReserve(workspace.client, {
      drop,
      owner,
      recipient: parseAddress(options.to ?? owner),
      quantity: options.quantity,
      tokenId: options.tokenId,
    }),
  }));
}
