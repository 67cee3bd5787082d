import { reclaim } from "../../sdk/owner/actions/reclaim.ts";
import type { SendOptions } from "../support/chainAccess.ts";
import { parseOptionalAddress } from "../support/chainAccess.ts";
import { runOwnerCommand } from "../support/ownerCommand.ts";

export function run(options: SendOptions & { to?: string }): Promise<void> {
  return runOwnerCommand(options, reclaim({ to: parseOptionalAddress(options.to) }));
}
