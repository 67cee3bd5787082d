import type { Address, Client } from "viem";
import { contractCall } from "../chain/call.ts";
import { readAll } from "../chain/readAll.ts";
import type { Drop } from "../drop/types.ts";
import { dropAbi } from "../generated/abis.ts";

/** The drop's owner, and who has been offered the ownership. That is the zero address if nobody has. */
export function getOwners(
  client: Client,
  { address }: Drop,
): Promise<[owner: Address, pendingOwner: Address]> {
  return readAll(client, [
    contractCall(address, dropAbi, "owner", []),
    contractCall(address, dropAbi, "pendingOwner", []),
  ]);
}
