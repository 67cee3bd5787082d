import type { Address } from "viem";
import { parseEventLogs, zeroAddress } from "viem";
import { contractCall } from "../../chain/call.ts";
import { readAll } from "../../chain/readAll.ts";
import { isCollection } from "../../drop/standards.ts";
import { ColdmintError } from "../../errors.ts";
import { collectionAbi, dropAbi } from "../../generated/abis.ts";
import type { Change } from "../changes.ts";
import { royaltyFollowsOwner } from "../receivers.ts";
import type { ActionContext, OwnerAction } from "../types.ts";

export const ACCEPT_OWNERSHIP: OwnerAction = {
  name: "accept-ownership",
  async plan(context) {
    const { drop, owner, pendingOwner, recovered } = context;
    const logs = recovered.flatMap((receipt) => receipt.logs);
    const [accepted] = parseEventLogs({ abi: dropAbi, logs, eventName: "OwnershipTransferred" });
    // An interrupted run has taken the ownership, so at most the royalty is left to move.
    if (accepted?.args.newOwner === owner)
      return {
        changes: await royaltyHandover(context, accepted.args.previousOwner, owner),
        ifNothing: `${owner} is the owner already.`,
      };

    if (pendingOwner === zeroAddress)
      throw new ColdmintError(
        "The ownership is not on offer. Set owner in the config, and deploy with the present owner's key.",
        { code: "OwnershipNotOffered", field: "owner" },
      );
    const acceptance = {
      description: `Make ${pendingOwner} the owner`,
      details: [],
      call: contractCall(drop.address, dropAbi, "acceptOwnership", []),
    };
    return {
      changes: [acceptance, ...(await royaltyHandover(context, owner, pendingOwner))],
      sender: pendingOwner,
    };
  },
};

/** An upper bound for `setRoyalty`, which cannot be simulated for someone who is not the owner yet. */
const SET_ROYALTY_GAS = 60_000n;

/** Moves the royalty to the new owner, if it is the owner's by default. Its rate stays as it is. */
async function royaltyHandover(
  { client, project, drop }: ActionContext,
  oldOwner: Address,
  newOwner: Address,
): Promise<Change[]> {
  if (!isCollection(drop.standard) || !royaltyFollowsOwner(project.config)) return [];
  const [[receiver, rate]] = await readAll<[[Address, bigint]]>(client, [
    contractCall(drop.address, collectionAbi, "royaltyInfo", [0n, 10_000n]),
  ]);
  if (!rate || receiver !== oldOwner) return [];
  return [
    {
      description: `Move the royalty of ${Number(rate) / 100}% to ${newOwner}`,
      details: [`it went to ${oldOwner} as the owner, since the config names no royalty.receiver`],
      call: contractCall(drop.address, collectionAbi, "setRoyalty", [newOwner, rate]),
      gas: SET_ROYALTY_GAS,
    },
  ];
}
