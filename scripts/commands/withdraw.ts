import { parseAddress } from "../../sdk/chain/addresses.ts";
import {
  afterSettling,
  withdrawChanges,
  withdrawForChanges,
  withdrawShareChanges,
} from "../../sdk/owner/actions/withdraw.ts";
import { getProceeds } from "../../sdk/read/getProceeds.ts";
import type { SendOptions } from "../support/chainAccess.ts";
import { runOwnerCommand } from "../support/ownerCommand.ts";

export function run(options: SendOptions & { to?: string; payee?: string; for?: string }): Promise<void> {
  return runOwnerCommand({ name: "withdraw" }, options, async ({ workspace, drop, owner, account }) => {
    const proceeds = await getProceeds(workspace.client, drop);
    const ifNothing = "There is nothing to withdraw.";
    if (options.for) {
      const changes = afterSettling(drop, withdrawForChanges(drop, proceeds, parseAddress(options.for)));
      return { changes, sender: account?.address, ifNothing };
    }
    const isPayee =
      account?.address !== owner && proceeds.payees.some(({ address }) => address === account?.address);
    if (!options.to && !options.payee && !isPayee)
      return { changes: afterSettling(drop, withdrawChanges(drop, proceeds, owner)), ifNothing };

    const payee = parseAddress(options.payee ?? account?.address ?? owner);
    return {
      changes: afterSettling(
        drop,
        withdrawShareChanges(drop, proceeds, payee, parseAddress(options.to ?? payee)),
      ),
      sender: payee,
      ifNothing,
    };
  });
}
