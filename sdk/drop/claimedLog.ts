import { type Address, encodeEventTopics } from "viem";
import { dropAbi } from "../generated/abis.ts";
import type { ExpectedLog } from "../transaction/types.ts";
import type { DropIdentity } from "./types.ts";

/** The log which shows that a claim by `caller` succeeded. With a pass, the caller is the pass's holder. */
export function claimedLog(drop: DropIdentity, caller: Address): ExpectedLog {
  const topics = encodeEventTopics({
    abi: dropAbi,
    eventName: "Claimed",
    args: { caller },
  }) as ExpectedLog["topics"];
  return { logsAt: drop.address, topics };
}
