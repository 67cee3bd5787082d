import { type Client, encodeEventTopics, type Hex, parseEventLogs } from "viem";
import { getBlockNumber } from "viem/actions";
import { IncompleteLogsError, rescanIfIncomplete } from "../chain/incompleteLogs.ts";
import { scanLogs } from "../chain/scanLogs.ts";
import { dropAbi } from "../generated/abis.ts";
import type { ClaimRecord } from "./readClaims.ts";
import type { Drop } from "./types.ts";
import { describeQuantity } from "./words.ts";

export type LoggedClaim = Pick<ClaimRecord, "stage" | "vault" | "quantity">;

const EVENTS = ["Claimed", "ReserveMinted"] as const;

/**
 * Returns every claim that had been made when `drop` was read. Transactions are planned from the result, so this
 * throws unless the logs add up to the total that the contract reports.
 */
export function scanClaims(client: Client, drop: Drop, creationBlock: bigint): Promise<LoggedClaim[]> {
  const topics = [EVENTS.map((eventName) => encodeEventTopics({ abi: dropAbi, eventName })[0] as Hex)];
  return rescanIfIncomplete(client, async () => {
    const range = { fromBlock: creationBlock, toBlock: await getBlockNumber(client, { cacheTime: 0 }) };
    const claims: LoggedClaim[] = [];
    let delivered = 0n;
    for await (const { logs } of scanLogs(client, { address: drop.address, topics, ...range })) {
      for (const { eventName, args } of parseEventLogs({ abi: dropAbi, logs, eventName: [...EVENTS] })) {
        // Later logs are newer than `drop`.
        if (delivered >= drop.totalDelivered) break;
        delivered += args.quantity;
        if (eventName === "Claimed") claims.push({ ...args, stage: Number(args.stage) });
      }
    }
    if (delivered === drop.totalDelivered) return claims;
    throw new IncompleteLogsError(
      `The drop has handed out ${describeQuantity(drop, drop.totalDelivered)}, and the RPC's logs show ${describeQuantity(drop, delivered)}.`,
    );
  });
}
