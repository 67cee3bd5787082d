import { UNPAUSE } from "../../sdk/owner/actions/pause.ts";
import type { SendOptions } from "../support/chainAccess.ts";
import { runOwnerCommand } from "../support/ownerCommand.ts";

export function run(options: SendOptions): Promise<void> {
  return runOwnerCommand(options, UNPAUSE);
}
