import { parseEventLogs } from "viem";
import { dropAbi } from "../../sdk/generated/abis.ts";
import { acceptOwnershipChanges } from "../../sdk/owner/actions/withdraw.ts";
import { royaltyHandover } from "../../sdk/owner/receivers.ts";
import type { SendOptions } from "../support/chainAccess.ts";
import { runOwnerCommand } from "../support/ownerCommand.ts";

export function run(options: SendOptions): Promise<void> {
  return runOwnerCommand({ name: "accept-ownership" }, options, async (context) => {
    const { workspace, drop, owner, pendingOwner, recovered } = context;
    const logs = recovered.flatMap((receipt) => receipt.logs);
    const [accepted] = parseEventLogs({ abi: dropAbi, logs, eventName: "OwnershipTransferred" });
    // An interrupted run has taken the ownership, so at most the royalty is left to move.
    if (accepted?.args.newOwner === owner)
      return {
        changes: await royaltyHandover(workspace, drop, accepted.args.previousOwner, owner),
        ifNothing: `${owner} is the owner already.`,
      };
    return {
      changes: [
        ...acceptOwnershipChanges(drop, pendingOwner),
        ...(await royaltyHandover(workspace, drop, owner, pendingOwner)),
      ],
      sender: pendingOwner,
    };
  });
}
