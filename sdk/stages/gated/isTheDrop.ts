import { type Address, getContractAddress } from "viem";
import { getTransactionCount } from "viem/actions";
import { isSameAddress } from "../../chain/addresses.ts";
import type { Destination } from "../types.ts";

/** A first deploy may create a registry and the shared contracts before the drop. */
const NONCES_AHEAD = 16;

/** Whether an address is the drop's or, before the first deploy, one that the signer's next creations would get. */
export async function isTheDrop(address: Address, { client, drop, signer }: Destination): Promise<boolean> {
  if (drop) return isSameAddress(address, drop);
  if (!signer) return false;
  const next = await getTransactionCount(client, { address: signer });
  return Array.from({ length: NONCES_AHEAD }, (_, ahead) =>
    getContractAddress({ from: signer, nonce: BigInt(next + ahead) }),
  ).some((created) => isSameAddress(address, created));
}
