import { fund } from "../../sdk/owner/actions/fund.ts";
import type { SendOptions } from "../support/chainAccess.ts";
import { parseOptionalAddress } from "../support/chainAccess.ts";
import { runOwnerCommand } from "../support/ownerCommand.ts";

export function run(options: SendOptions & { from?: string }): Promise<void> {
  return runOwnerCommand(
    options,
    fund({ from: parseOptionalAddress(options.from), ensRpcUrl: options.ensRpcUrl }),
  );
}
