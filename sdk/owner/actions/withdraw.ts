import { type Address, type Log, parseEventLogs } from "viem";
import { contractCall } from "../../chain/call.ts";
import { isFirstRelease } from "../../drop/terms.ts";
import type { Drop } from "../../drop/types.ts";
import { describeAmount } from "../../drop/words.ts";
import type { Problem } from "../../errors.ts";
import { ColdmintError } from "../../errors.ts";
import { dropAbi } from "../../generated/abis.ts";
import type { Proceeds } from "../../read/getProceeds.ts";
import { getProceeds } from "../../read/getProceeds.ts";
import { settlementsOf } from "../../stages/escrows.ts";
import { quote } from "../../text.ts";
import { command, option } from "../../wording.ts";
import type { Change } from "../changes.ts";
import { requireOtherThanDrop } from "../receivers.ts";
import type { ActionPlan, OwnerAction } from "../types.ts";

type WithdrawOptions = {
  /** Takes one payee's share alone, to this address. */
  to?: Address;
  /** Takes this payee's share alone. By default, that of a signer who is a payee and not the owner. */
  payee?: Address;
  /** Pays this payee with all the gas that it needs. Anyone may send that. */
  for?: Address;
};

/** Pays out the proceeds: by default to every payee, or to the owner if there are none. */
export function withdraw(options: WithdrawOptions): OwnerAction {
  return {
    name: "withdraw",
    async plan({ client, drop, owner, account }) {
      const proceeds = await getProceeds(client, drop);
      const planOf = (withdrawal: Change[], sender?: Address): ActionPlan => ({
        changes: afterSettling(drop, withdrawal),
        sender,
        ifNothing: "There is nothing to withdraw.",
        inspectReceipt: ({ logs }) => findSkippedPayees(drop, logs),
      });
      if (options.for) return planOf(withdrawForChanges(drop, proceeds, options.for), account);
      const isPayee = account !== owner && proceeds.payees.some(({ address }) => address === account);
      if (!options.to && !options.payee && !isPayee) return planOf(withdrawChanges(drop, proceeds, owner));
      const payee = options.payee ?? account ?? owner;
      return planOf(withdrawShareChanges(drop, proceeds, payee, options.to ?? payee), payee);
    },
  };
}

/** A withdrawal, after what brings the auctions' money into the drop. */
function afterSettling(drop: Drop, withdrawal: Change[]): Change[] {
  if (!withdrawal.length) return [];
  const settling = settlementsOf(drop).map(({ stage, amount, call }) => ({
    description: `Collect ${describeAmount(drop.currency, amount)} from the ${stage.kind} ${quote(stage.name)}`,
    details: [],
    call,
  }));
  return [...settling, ...withdrawal];
}

function withdrawChanges(drop: Drop, { held, payees }: Proceeds, owner: Address): Change[] {
  const payments = (payees.length ? payees : [{ address: owner, owed: held }]).filter(({ owed }) => owed);
  const details = payments.map(({ address, owed }) => `${describeAmount(drop.currency, owed)} to ${address}`);
  return details.length
    ? [
        {
          description: "Withdraw the proceeds",
          details,
          call: contractCall(drop.address, dropAbi, "withdraw", []),
        },
      ]
    : [];
}

function withdrawShareChanges(drop: Drop, { payees }: Proceeds, payee: Address, to: Address): Change[] {
  const owed = payees.find(({ address }) => address === payee)?.owed;
  if (owed === undefined)
    throw new ColdmintError(
      `${payee} is not one of the drop's payees. The owner withdraws without ${option("to")} and ${option("payee")}.`,
      { code: "NotAPayeeToWithdraw", values: { payee }, option: "payee" },
    );
  requireOtherThanDrop(drop, to);
  const description = `Withdraw the share of ${payee}, ${describeAmount(drop.currency, owed)}, to ${to}`;
  return owed
    ? [{ description, details: [], call: contractCall(drop.address, dropAbi, "withdrawShare", [to]) }]
    : [];
}

function withdrawForChanges(drop: Drop, { payees }: Proceeds, payee: Address): Change[] {
  if (isFirstRelease(drop))
    throw new ColdmintError(
      `This drop's contract has no withdrawFor. The payee itself must run ${command("withdraw")}.`,
      { code: "WithdrawForUnsupported", option: "for" },
    );
  const owed = payees.find(({ address }) => address === payee)?.owed;
  if (owed === undefined)
    throw new ColdmintError(`${payee} is not one of the drop's payees. ${command("status")} lists them.`, {
      code: "NotAPayeeToPay",
      values: { payee },
      option: "for",
    });
  const description = `Pay ${payee} its share, ${describeAmount(drop.currency, owed)}`;
  return owed
    ? [{ description, details: [], call: contractCall(drop.address, dropAbi, "withdrawFor", [payee]) }]
    : [];
}

/** A withdrawal succeeds even if a payee refuses its part, so only its logs show that. */
function findSkippedPayees(drop: Drop, logs: Log[]): Problem[] {
  return parseEventLogs({ abi: dropAbi, logs, eventName: "WithdrawalSkipped" }).map(({ args }) => {
    const withMoreGas = isFirstRelease(drop)
      ? ""
      : ` If it needs more gas to receive, anyone can pay it with ${command("withdraw", { for: args.payee })}.`;
    return {
      code: "PayeeWasSkipped",
      values: args,
      message: `${args.payee} did not accept its ${describeAmount(drop.currency, args.amount)}, which stays owed to it. It can take that elsewhere with ${command("withdraw", { to: true })}.${withMoreGas}`,
    };
  });
}
