// What the reserve has given to whom, from the chain's logs and checked against the contract's own count.
import { type Address, type Client, erc1155Abi, type Log, parseEventLogs, toEventSelector } from "viem";
import { getBlockNumber } from "viem/actions";
import { sum } from "../../amounts.ts";
import { contractCall } from "../../chain/call.ts";
import { IncompleteLogsError, rescanIfIncomplete } from "../../chain/incompleteLogs.ts";
import { readAll } from "../../chain/readAll.ts";
import { scanLogs } from "../../chain/scanLogs.ts";
import type { Drop } from "../../drop/types.ts";
import { describeQuantity } from "../../drop/words.ts";
import { dropAbi } from "../../generated/abis.ts";

/** Mints of the edition `tokenId`, if the drop has editions, count from `sinceBlock` on. */
export type ReserveQuery = { drop: Drop; creationBlock: bigint; sinceBlock: bigint; tokenId?: bigint };

const ABI = [...dropAbi, ...erc1155Abi];
const EVENTS = ["MaxSupplySet", "ReserveMinted", "TransferSingle"] as const;

/** What each address has had from the reserve. */
export async function getReserveMints(client: Client, query: ReserveQuery): Promise<Map<Address, bigint>> {
  const { drop, creationBlock, sinceBlock, tokenId } = query;
  const topics = [
    ABI.flatMap((item) =>
      item.type === "event" && EVENTS.some((name) => name === item.name) ? toEventSelector(item) : [],
    ),
  ];
  // A node without old state cannot tell the reserve at that block, and then the count starts at the creation.
  const reserveBefore =
    sinceBlock > creationBlock ? await findReserveAt(client, drop, sinceBlock - 1n) : undefined;
  const fromBlock = reserveBefore === undefined ? creationBlock : sinceBlock;

  return rescanIfIncomplete(client, async () => {
    const toBlock = await getBlockNumber(client, { cacheTime: 0 });
    const minted = new Map<Address, bigint>();
    let left = reserveBefore;
    for await (const { logs } of scanLogs(client, { address: drop.address, topics, fromBlock, toBlock })) {
      const events = parseEventLogs({ abi: ABI, logs, eventName: [...EVENTS] });
      for (const [at, event] of events.entries()) {
        // The first of these is emitted by the creation, with the whole reserve.
        if (event.eventName === "MaxSupplySet") left ??= event.args.reserveLeft;
        if (event.eventName !== "ReserveMinted") continue;
        const { recipient, quantity } = event.args;
        left = (left ?? 0n) - quantity;
        // In an ERC-1155 drop, the transfer after a mint's log names its edition.
        const next = events[at + 1];
        const edition = next?.eventName === "TransferSingle" ? next.args.id : undefined;
        if (edition === tokenId && event.blockNumber >= sinceBlock)
          minted.set(recipient, (minted.get(recipient) ?? 0n) + quantity);
      }
    }
    if (left === drop.reserveLeft) return minted;
    throw new IncompleteLogsError(
      `Nothing was sent. The reserve has ${describeQuantity(drop, drop.reserveLeft)} left, and the RPC's logs do not add up to that.`,
    );
  });
}

/** How many tokens these logs show to have been minted from the reserve to an address. */
export function countReserveMints(logs: Log[], recipient: Address): bigint {
  const mints = parseEventLogs({ abi: dropAbi, logs, eventName: "ReserveMinted", args: { recipient } });
  return sum(mints.map(({ args }) => args.quantity));
}

async function findReserveAt(client: Client, drop: Drop, block: bigint): Promise<bigint | undefined> {
  const read = contractCall(drop.address, dropAbi, "reserveLeft", []);
  return (await readAll<[bigint]>(client, [read], block).catch(() => []))[0];
}
