// The owner's transactions that are not part of the config.

import { type Address, type Client, erc20Abi, type Log, parseEventLogs, zeroAddress } from "viem";
import { leftOf } from "../../amounts.ts";
import { contractCall } from "../../chain/call.ts";
import { readAll } from "../../chain/readAll.ts";
import { isFirstRelease, setAsideIn, totalSetAside } from "../../drop/terms.ts";
import type { Drop } from "../../drop/types.ts";
import { describeAmount, describeQuantity } from "../../drop/words.ts";
import { ColdmintError } from "../../errors.ts";
import { dropAbi, erc20DropAbi, erc721DropAbi, erc1155DropAbi } from "../../generated/abis.ts";
import type { Proceeds } from "../../read/getProceeds.ts";
import { settlementsOf } from "../../stages/auction/refund.ts";
import { quote } from "../../text.ts";
import type { Change } from "../changes.ts";
import { requireOtherThanDrop } from "../receivers.ts";

export function pauseChanges(drop: Drop, paused: boolean): Change[] {
  if (drop.paused === paused) return [];
  const locked = paused ? drop.stages.filter((stage) => setAsideIn(stage, drop.time)) : [];
  return [
    {
      description: paused ? `Pause all claims${locked.length ? " that can be paused" : ""}` : "Resume claims",
      details: locked.map(({ name }) => `${quote(name)} is locked, and goes on`),
      call: contractCall(drop.address, dropAbi, "setPaused", [paused]),
    },
  ];
}

export function reserveChanges(drop: Drop, recipient: Address, quantity: bigint, tokenId?: bigint): Change[] {
  if (!drop.reserveLeft)
    throw new ColdmintError(
      "The drop has no reserve left. A reserve is set at deployment, with token.reserve.",
    );
  if (!quantity) throw new ColdmintError("--quantity is 0. Ask for at least one.");
  requireEdition(drop, tokenId);
  requireOtherThanDrop(drop, recipient);
  const call =
    tokenId === undefined
      ? contractCall(drop.address, erc721DropAbi, "mintReserve", [recipient, quantity])
      : contractCall(drop.address, erc1155DropAbi, "mintReserve", [recipient, quantity, tokenId]);
  return [
    {
      description: `Mint ${describeQuantity(drop, quantity)} from the reserve to ${recipient}`,
      details: [],
      call,
    },
  ];
}

export function requireEdition({ standard }: Drop, tokenId: bigint | undefined): void {
  if ((standard === "erc1155") === (tokenId !== undefined)) return;
  throw new ColdmintError(
    tokenId === undefined
      ? "Name the edition with --token-id."
      : "--token-id is only for an erc1155 drop. Leave it out.",
  );
}

/** A withdrawal, after what brings the auctions' money into the drop. */
export function afterSettling(drop: Drop, withdrawal: Change[]): Change[] {
  if (!withdrawal.length) return [];
  const settling = settlementsOf(drop).map(({ stage, amount, call }) => ({
    description: `Collect ${describeAmount(drop.currency, amount)} from the auction ${quote(stage.name)}`,
    details: [],
    call,
  }));
  return [...settling, ...withdrawal];
}

export function withdrawChanges(drop: Drop, { held, payees }: Proceeds, owner: Address): Change[] {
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

export function withdrawShareChanges(
  drop: Drop,
  { payees }: Proceeds,
  payee: Address,
  to: Address,
): Change[] {
  const owed = payees.find(({ address }) => address === payee)?.owed;
  if (owed === undefined)
    throw new ColdmintError(
      `${payee} is not one of the drop's payees. The owner withdraws without --to and --payee.`,
    );
  requireOtherThanDrop(drop, to);
  const description = `Withdraw the share of ${payee}, ${describeAmount(drop.currency, owed)}, to ${to}`;
  return owed
    ? [{ description, details: [], call: contractCall(drop.address, dropAbi, "withdrawShare", [to]) }]
    : [];
}

export function withdrawForChanges(drop: Drop, { payees }: Proceeds, payee: Address): Change[] {
  if (isFirstRelease(drop))
    throw new ColdmintError(
      "This drop's contract has no withdrawFor. The payee itself must run `coldmint withdraw`.",
    );
  const owed = payees.find(({ address }) => address === payee)?.owed;
  if (owed === undefined)
    throw new ColdmintError(`${payee} is not one of the drop's payees. \`coldmint status\` lists them.`);
  const description = `Pay ${payee} its share, ${describeAmount(drop.currency, owed)}`;
  return owed
    ? [{ description, details: [], call: contractCall(drop.address, dropAbi, "withdrawFor", [payee]) }]
    : [];
}

export async function reclaimChanges(client: Client, drop: Drop, to: Address): Promise<Change[]> {
  if (drop.standard !== "erc20")
    throw new ColdmintError(
      "Only a funded erc20 drop holds tokens to take back. For proceeds, use `coldmint withdraw`.",
    );
  requireOtherThanDrop(drop, to);
  const [balance, mints] = await readAll<[bigint, boolean]>(client, [
    contractCall(drop.token.address, erc20Abi, "balanceOf", [drop.address]),
    contractCall(drop.address, erc20DropAbi, "mints", []),
  ]);
  if (!balance) return [];
  const setAside = mints ? 0n : totalSetAside(drop);
  const free = leftOf(balance, setAside);
  if (!free)
    throw new ColdmintError(
      `Nothing was sent. All that the drop holds, ${describeQuantity(drop, balance)}, is set aside for locked stages until they end.`,
    );
  return [
    {
      description: `Take back ${describeQuantity(drop, free)} to ${to}`,
      details: [
        setAside
          ? `${describeQuantity(drop, setAside)} stays for locked stages, and nobody can claim in the others afterwards`
          : "nobody can claim afterwards",
      ],
      call: contractCall(drop.address, erc20DropAbi, "reclaim", [to]),
    },
  ];
}

export function acceptOwnershipChanges(drop: Drop, pendingOwner: Address): Change[] {
  if (pendingOwner === zeroAddress)
    throw new ColdmintError(
      "The ownership is not on offer. Set owner in the config, and deploy with the present owner's key.",
    );
  return [
    {
      description: `Make ${pendingOwner} the owner`,
      details: [],
      call: contractCall(drop.address, dropAbi, "acceptOwnership", []),
    },
  ];
}

/** A withdrawal succeeds even if a payee refuses its part, so its logs have to tell. */
export function skippedPayees(drop: Drop, logs: Log[]): string[] {
  return parseEventLogs({ abi: dropAbi, logs, eventName: "WithdrawalSkipped" }).map(({ args }) => {
    const withMoreGas = !isFirstRelease(drop)
      ? ` If it needs more gas to receive, anyone can pay it with \`coldmint withdraw --for ${args.payee}\`.`
      : "";
    return `${args.payee} did not accept its ${describeAmount(drop.currency, args.amount)}, which stays owed to it. It can take that elsewhere with \`coldmint withdraw --to\`.${withMoreGas}`;
  });
}
