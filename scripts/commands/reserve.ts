import { parseAddress } from "../../sdk/chain/addresses.ts";
import { reserveChanges } from "../../sdk/deployment/ownerActions.ts";
import type { SendOptions } from "../support/chainAccess.ts";
import { runOwnerCommand } from "../support/steps.ts";

export function run(
  options: SendOptions & { quantity: bigint; to?: string; tokenId?: bigint },
): Promise<void> {
  return runOwnerCommand(options, ({ drop, owner }) => ({
    changes: reserveChanges(drop, parseAddress(options.to ?? owner), options.quantity, options.tokenId),
  }));
}
