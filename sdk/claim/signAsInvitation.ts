import type { Hex, TypedDataDefinition } from "viem";
import { signTypedData } from "viem/accounts";

/** Signs with the key that an invitation carries. This is a file of its own, so that only such a claim loads secp256k1. */
export function signAsInvitation(privateKey: Hex, typedData: TypedDataDefinition): Promise<Hex> {
  return signTypedData({ ...typedData, privateKey });
}
