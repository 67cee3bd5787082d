import { type Address, type Client, parseAbi } from "viem";
import { contractCall } from "./call.ts";
import { tryReadAll } from "./readAll.ts";

const safeAbi = parseAbi(["function getThreshold() view returns (uint256)"]);

export async function isSafe(client: Client, address: Address): Promise<boolean> {
  const [threshold] = await tryReadAll(client, [contractCall(address, safeAbi, "getThreshold", [])]);
  return !!threshold;
}
