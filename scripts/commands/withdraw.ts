import { withdraw } from "../../sdk/owner/actions/withdraw.ts";
import { parseOptionalAddress, type SendOptions } from "../support/chainAccess.ts";
import { runOwnerCommand } from "../support/ownerCommand.ts";

export function run(options: SendOptions & { to?: string; payee?: string; for?: string }): Promise<void> {
  const [to, payee, payFor] = [options.to, options.payee, options.for].map(parseOptionalAddress);
  return runOwnerCommand(options, withdraw({ to, payee, for: payFor }));
}
