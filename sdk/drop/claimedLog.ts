import { type Address, encodeEventTopics } from "viem";
import { dropAbi } from "../generated/abis.ts";
import type { ExpectedLog } from "../transaction/types.ts";
import type { DropIdentity } from "./types.ts";

/** The log that shows a claim by `caller` to have worked. With a pass, the caller is its holder. */
export function claimedLog(drop: DropIdentity, caller: Address): ExpectedLog {
  const topics = encodeEventTopics({
    abi: dropAbi,
    eventName: "Claimed",
    args: { caller },
  }) as ExpectedLog["topics"];
  return { logsAt: drop.address, topics };
}
