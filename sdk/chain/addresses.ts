import { type Address, getAddress, isAddress } from "viem";
import { ColdmintError, type Problem } from "../errors.ts";
import { quote } from "../text.ts";

export function isSameAddress(a: string | undefined, b: string | undefined): boolean {
  return a !== undefined && a.toLowerCase() === b?.toLowerCase();
}

export function uniqueAddresses(addresses: readonly Address[]): Address[] {
  return [...new Set(addresses.map((address) => getAddress(address)))];
}

/** Shortens an address to the form "0x1234…abcd". */
export function shortAddress(address: string): string {
  return `${address.slice(0, 6)}…${address.slice(-4)}`;
}

/** Says why the text is not an address, or returns undefined. The message continues a sentence about the text. */
export function findAddressProblem(text: string): Problem | undefined {
  if (!/^0x[0-9a-f]{40}$/i.test(text))
    return { code: "NotAnAddress", message: "is not an address. Write 0x and 40 hex digits." };
  const digits = text.slice(2);
  if (digits === digits.toUpperCase() || isAddress(`0x${digits}`)) return undefined;
  return {
    code: "BadAddressChecksum",
    message: "fails its checksum, so a character is probably wrong. Copy it again.",
  };
}

export function parseAddress(typed: string): Address {
  const text = typed.replace(/\p{Cf}/gu, "").trim();
  const problem = findAddressProblem(text);
  if (problem)
    throw new ColdmintError(`${quote(text)} ${problem.message}`, { code: problem.code, values: { text } });
  return getAddress(text.toLowerCase());
}
