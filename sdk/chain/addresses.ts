import { type Address, getAddress, isAddress } from "viem";
import { ColdmintError } from "../errors.ts";
import { quote } from "../text.ts";

export function isSameAddress(a: string | undefined, b: string | undefined): boolean {
  return a !== undefined && a.toLowerCase() === b?.toLowerCase();
}

export function uniqueAddresses(addresses: readonly Address[]): Address[] {
  return [...new Set(addresses.map((address) => getAddress(address)))];
}

/** "0x1234…abcd" */
export function shortAddress(address: string): string {
  return `${address.slice(0, 6)}…${address.slice(-4)}`;
}

/** Why the text is no address, or undefined if it is one. */
export function addressFault(text: string): string | undefined {
  if (!/^0x[0-9a-f]{40}$/i.test(text)) return "is not an address. Write 0x and 40 hex digits.";
  const digits = text.slice(2);
  const isSound = digits === digits.toUpperCase() || isAddress(`0x${digits}`);
  return isSound ? undefined : "fails its checksum, so a character is probably wrong. Copy it again.";
}

export function parseAddress(typed: string): Address {
  const text = typed.replace(/\p{Cf}/gu, "").trim();
  const fault = addressFault(text);
  if (fault) throw new ColdmintError(`${quote(text)} ${fault}`);
  return getAddress(text.toLowerCase());
}
