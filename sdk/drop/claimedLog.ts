import { type Address, encodeEventTopics } from "viem";
import { dropAbi } from "../generated/abis.ts";
import type { ExpectedLog } from "../transaction/types.ts";
import type { Claim, DropIdentity } from "./types.ts";

/** The log that shows a claim by `caller` to have worked. With a pass, the caller is its holder. */
export function claimedLog(drop: DropIdentity, caller: Address, claims: readonly Claim[] = []): ExpectedLog {
  const args = { caller: claims[0]?.viaWorld ? drop.world?.system : caller };
  const topics = encodeEventTopics({ abi: dropAbi, eventName: "Claimed", args }) as ExpectedLog["topics"];
  return { logsAt: drop.address, topics };
}
