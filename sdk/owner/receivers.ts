// Who may be named to receive a drop's money. The drop itself may not: it refuses plain payments, and cannot pass on
// tokens that it did not expect.

import type { Address, Client } from "viem";
import { call, getCode } from "viem/actions";
import { isSameAddress } from "../chain/addresses.ts";
import { matches } from "../chain/failures.ts";
import type { Config } from "../config/schema.ts";
import type { Drop } from "../drop/types.ts";
import type { Problem } from "../errors.ts";
import { ColdmintError } from "../errors.ts";
import { isTheDrop } from "../stages/gated/isTheDrop.ts";
import type { Destination } from "../stages/types.ts";
import { option } from "../wording.ts";

const HOW_TO_SPLIT =
  "payout splits only what mints bring in. To split royalties, deploy a splitter contract, such as one from splits.org, or use a Safe, and name that as royalty.receiver.";

/** Why the config is refused, if it names the drop, or an address that the drop may get, to be paid. */
export async function findPaymentsToItself(config: Config, destination: Destination): Promise<Problem[]> {
  const { royalty, owner, payout = [] } = config;
  const named: [field: string, address: Address | undefined, consequence: string][] = [
    [
      "royalty.receiver",
      royalty?.percent ? royalty.receiver : undefined,
      `A drop cannot take royalties: a sale for coin would fail, and tokens could be stuck in it for good. ${HOW_TO_SPLIT}`,
    ],
    ["owner", owner, "A drop cannot run itself or withdraw its own proceeds. Name a wallet or a Safe."],
  ];
  // The payees of a drop that exists are fixed, so refusing them would only block every later change.
  for (const { address } of destination.drop ? [] : payout)
    named.push([
      "payout",
      address,
      "That share could never be paid out. Name a wallet, a Safe or a splitter.",
    ]);

  const what = destination.drop ? "this drop itself" : "an address that this deploy may give the drop itself";
  const obstacles: Problem[] = [];
  for (const [field, address, consequence] of named) {
    if (address && (await isTheDrop(address, destination)))
      obstacles.push({
        code: "DropIsItsOwnReceiver",
        field,
        values: { address },
        message: `${field} ${address} is ${what}. ${consequence}`,
      });
  }
  return obstacles;
}

/** Another drop, or a token's contract, refuses royalties just as this drop would. */
export async function findRoyaltyWarnings(client: Client, { royalty }: Config): Promise<Problem[]> {
  const to = royalty?.percent ? royalty.receiver : undefined;
  if (!to || !(await getCode(client, { address: to }))) return [];
  const refuses = await call(client, { to }).then(
    () => false,
    (error: unknown) => matches(error, /revert/i),
  );
  if (!refuses) return [];
  return [
    {
      code: "RoyaltyReceiverRefusesPayments",
      field: "royalty.receiver",
      values: { address: to },
      message: `royalty.receiver ${to} is a contract that seems to refuse plain payments, so a sale that pays the royalty in coin may fail. Name a wallet, a Safe or a splitter.`,
    },
  ];
}

/** Refuses the drop's own address as an action's recipient. */
export function requireOtherThanDrop(drop: Drop, to: Address): void {
  if (isSameAddress(to, drop.address))
    throw new ColdmintError(
      `Nothing was sent. ${to} is the drop itself, which cannot pass on what it is sent. Give ${option("to")} a wallet.`,
      { code: "RecipientIsTheDrop", values: { to }, option: "to" },
    );
}

export function royaltyFollowsOwner({ royalty }: Config): boolean {
  return !!royalty?.percent && !royalty.receiver;
}
