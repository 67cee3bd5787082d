// MUD's resource ids, and reads of a World's tables.
import {
  type Address,
  type Client,
  concat,
  getAddress,
  type Hex,
  pad,
  parseAbi,
  slice,
  stringToHex,
} from "viem";
import { type ContractCall, contractCall } from "../chain/call.ts";
import { tryReadAll } from "../chain/readAll.ts";

export const worldAbi = parseAbi([
  "function getField(bytes32 tableId, bytes32[] keyTuple, uint8 fieldIndex) view returns (bytes)",
  "function callFrom(address delegator, bytes32 systemId, bytes callData) payable returns (bytes)",
  "function registerDelegation(address delegatee, bytes32 delegationControlId, bytes initCallData)",
  "function unregisterDelegation(address delegatee)",
]);

/** A World's token is a puppet: a contract that forwards its calls to a system. */
export const puppetAbi = parseAbi([
  "function world() view returns (address)",
  "function systemId() view returns (bytes32)",
]);

export async function isPuppet(client: Client, address: Address): Promise<boolean> {
  return !!(await tryReadAll(client, [contractCall(address, puppetAbi, "systemId", [])]))[0];
}

/** A name longer than 16 characters is truncated, as MUD does. */
export function resourceId(type: "ns" | "tb" | "sy", namespace: string, name = ""): Hex {
  return concat([
    stringToHex(type),
    stringToHex(namespace, { size: 14 }),
    stringToHex(name.slice(0, 16), { size: 16 }),
  ]);
}

/** The id of the namespace that a resource is in. */
export function namespaceIdOf(resource: Hex): Hex {
  return pad(concat([stringToHex("ns"), slice(resource, 2, 16)]), { dir: "right" });
}

/** Reads the first field of a row. */
export function fieldRead(world: Address, table: Hex, keys: readonly Hex[]): ContractCall {
  return contractCall(world, worldAbi, "getField", [table, keys.map((key) => pad(key)), 0]);
}

/** Decodes a field as a number. It is 0 if the row was never set, or the table does not exist. */
export function numberIn(field: unknown): bigint {
  return field && field !== "0x" ? BigInt(field as Hex) : 0n;
}

export function addressIn(field: unknown): Address | undefined {
  return numberIn(field) ? getAddress(field as Hex) : undefined;
}
