// Minting the reserve to a list. Who has received what is read from the chain's logs, and not from a file.

import { type Address, type Client, getAddress } from "viem";
import type { ReadList } from "../../allowlist/read/readList.ts";
import { leftOf, min, sum } from "../../amounts.ts";
import { type ContractCall, contractCall } from "../../chain/call.ts";
import { GAS_PER_PART, lacksReason } from "../../chain/gasCap.ts";
import { RefusedError } from "../../drop/refusals.ts";
import { simulate } from "../../drop/simulate.ts";
import { isFirstRelease } from "../../drop/terms.ts";
import { describeQuantity } from "../../drop/words.ts";
import { ColdmintError } from "../../errors.ts";
import { collectionAbi } from "../../generated/abis.ts";
import type { Reporter } from "../../reporter.ts";
import { firstFew, plural } from "../../text.ts";
import { option } from "../../wording.ts";
import type { Change } from "../changes.ts";
import { requireEdition, reserveChange } from "./reserveChange.ts";
import { getReserveMints, type ReserveQuery } from "./reserveHistory.ts";

type Gift = { recipient: Address; quantity: bigint };

type Job = ReserveQuery & { owner: Address; list: ReadList };

/** An ERC-721 row is split into mints of at most this many tokens, so that each fits in a transaction. */
const MAX_PER_GIFT = 500n;
/** No transaction has room for more mints than this, since each costs over 25,000 gas. */
const MAX_GIFTS = 600;

/** What is still to mint, in as few transactions as fit. */
export async function reserveListChanges(client: Client, job: Job, reporter: Reporter): Promise<Change[]> {
  const { drop, list, tokenId } = job;
  requireEdition(drop, tokenId);
  const minted = await getReserveMints(client, job);
  const rows = [...list.inFileOrder()].map((row) => {
    const recipient = getAddress(list.table.address(row));
    return { recipient, quantity: leftOf(list.table.quota(row), minted.get(recipient) ?? 0n) };
  });
  const served = rows.filter(({ recipient }) => minted.has(recipient)).map(({ recipient }) => recipient);
  if (served.length)
    reporter.note(
      `What the reserve has already given ${plural(served.length, "address", "addresses")} counts against the list: ${firstFew(served)}. To give on top of earlier mints, pass ${option("sinceBlock")}.`,
    );
  const total = sum(rows.map(({ quantity }) => quantity));
  if (total > drop.reserveLeft)
    throw new ColdmintError(
      `Nothing was sent. The list is owed ${describeQuantity(drop, total)}, and the reserve has ${describeQuantity(drop, drop.reserveLeft)} left. Shorten the list.`,
      { code: "ListExceedsReserve", values: { total, reserveLeft: drop.reserveLeft } },
    );

  const gifts = rows.flatMap((row) => inPieces(row, tokenId === undefined ? MAX_PER_GIFT : total));
  // Such a drop mints to one address at a time.
  if (isFirstRelease(drop))
    return gifts.map(({ recipient, quantity }) => reserveChange(drop, recipient, quantity, tokenId));

  const changes: Change[] = [];
  for (let [rest, left] = [gifts, drop.reserveLeft]; rest.length; ) {
    const { count, gas } = await largestPart(client, job, rest.slice(0, MAX_GIFTS));
    const part = rest.slice(0, count);
    const quantity = sum(part.map((gift) => gift.quantity));
    const recipients = [...new Set(part.map(({ recipient }) => recipient))];
    changes.push({
      description: `Mint ${describeQuantity(drop, quantity)} from the reserve to ${plural(recipients.length, "address", "addresses")}`,
      details: [firstFew(recipients)],
      call: mintCall(job, part, left),
      gas,
    });
    [rest, left] = [rest.slice(count), left - quantity];
  }
  return changes;
}

function inPieces({ recipient, quantity }: Gift, most: bigint): Gift[] {
  const pieces: Gift[] = [];
  for (let left = quantity; left; left -= min(left, most))
    pieces.push({ recipient, quantity: min(left, most) });
  return pieces;
}

/** Finds by binary search how many of these mints fit in one transaction. Each part is simulated as if it came first. */
async function largestPart(client: Client, job: Job, gifts: Gift[]): Promise<{ count: number; gas: bigint }> {
  const { drop, owner } = job;
  let best = { count: 0, gas: 0n };
  for (let [count, tooMany] = [gifts.length, gifts.length + 1]; count > best.count; ) {
    const gas = await simulate(
      client,
      drop,
      owner,
      mintCall(job, gifts.slice(0, count), drop.reserveLeft),
    ).catch((error: unknown) => {
      if (!(error instanceof RefusedError)) throw error;
      if (count > 1 && (error.reason === "TooMuchGas" || lacksReason(error))) return undefined;
      throw new ColdmintError(`Nothing was sent. ${error.message}`, {
        code: error.code,
        values: error.values,
        cause: error,
      });
    });
    if (gas !== undefined && (gas <= GAS_PER_PART || count === 1)) best = { count, gas };
    else tooMany = count;
    count = (best.count + tooMany) >> 1;
  }
  return best;
}

function mintCall({ drop, tokenId }: Job, gifts: Gift[], reserveLeft: bigint): ContractCall {
  const args =
    tokenId === undefined ? ([gifts, reserveLeft] as const) : ([gifts, reserveLeft, tokenId] as const);
  return contractCall(drop.address, collectionAbi, "mintReserveToMany", args);
}
