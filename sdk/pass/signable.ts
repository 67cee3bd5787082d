import { type Address, type Hex, hashStruct, type TypedDataDefinition } from "viem";
import { DOMAIN, TYPES } from "./typedData.ts";
import type { Order, PassTerms } from "./types.ts";

type Place = { chainId: number; drop: Address };

const DOMAIN_FIELDS = [
  { name: "name", type: "string" },
  { name: "version", type: "string" },
  { name: "chainId", type: "uint256" },
  { name: "verifyingContract", type: "address" },
];

/** What a wallet signs for a pass. It is also the JSON of `eth_signTypedData_v4`. */
export function signablePass(place: Place, terms: PassTerms): TypedDataDefinition {
  return signable(place, ["Pass", "Caveat"], terms);
}

export function signableOrder(place: Place, order: Order): TypedDataDefinition {
  return signable(place, ["Order"], order);
}

/** The hash that names a pass on chain. */
export function hashPass(terms: PassTerms): Hex {
  return hashStruct({ types: TYPES, primaryType: "Pass", data: terms });
}

function signable({ chainId, drop }: Place, names: [keyof typeof TYPES, ...(keyof typeof TYPES)[]], message: object): TypedDataDefinition {
  const types = names.map((name) => [name, TYPES[name].map(({ name, type }) => ({ name, type }))]);
  return {
    domain: { ...DOMAIN, chainId, verifyingContract: drop },
    types: { EIP712Domain: DOMAIN_FIELDS, ...Object.fromEntries(types) },
    primaryType: names[0],
    message: { ...message },
  };
}
