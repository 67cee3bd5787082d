// What an entrant signs. Both forms name the sign-up by its id, and neither is a valid transaction on any chain.
import type { TypedDataDefinition } from "viem";
import { idOf } from "./terms.ts";
import type { Signed, Terms } from "./types.ts";

const HARMLESS = "This is free, and moves nothing.";

/** The domain names no chain, so that a wallet can sign while it is connected to any. */
export function evmEntry(terms: Terms, vault: string, id = idOf(terms)): TypedDataDefinition {
  return {
    domain: { name: "Coldmint sign-up", version: "1" },
    primaryType: "Entry",
    types: {
      Entry: [
        { name: "statement", type: "string" },
        { name: "vault", type: "address" },
        { name: "signup", type: "bytes32" },
      ],
    },
    message: {
      statement: `Enter this vault in the sign-up for ${terms.name}. ${HARMLESS}`,
      vault,
      signup: id,
    },
  };
}

export function solanaEntry(
  terms: Terms,
  { vault, address }: Pick<Signed, "vault" | "address">,
  id = idOf(terms),
): Uint8Array {
  const lines = [
    `Enter this vault in the sign-up for ${terms.name}. ${HARMLESS}`,
    "",
    `Vault: ${vault}`,
    `Address for the list: ${address}`,
    `Coldmint sign-up: ${id}`,
  ];
  return new TextEncoder().encode(lines.join("\n"));
}
