import type { Address } from "viem";
import type { Keccak } from "./tree.ts";

const DIGITS = 40;
const LOWER_CASE_BIT = 0x20;
const characters = new Uint8Array(DIGITS);

/** An address's 40 hex digits in the letter case that EIP-55 gives them, as character codes. */
function checksummed(keccak: Keccak, digits: string): Uint8Array {
  for (let at = 0; at < DIGITS; at++) characters[at] = digits.charCodeAt(at) | LOWER_CASE_BIT;
  const hash = keccak(characters);
  for (let at = 0; at < DIGITS; at++) {
    const code = characters[at] as number;
    // Without a branch, which the processor would guess wrong half the time. Only letters have bit 6.
    const isUpper = (code >> 6) & ((hash[at >> 1] as number) >> (at & 1 ? 3 : 7)) & 1;
    characters[at] = code - isUpper * LOWER_CASE_BIT;
  }
  return characters;
}

export function hasValidChecksum(keccak: Keccak, digits: string): boolean {
  const expected = checksummed(keccak, digits);
  for (let at = 0; at < DIGITS; at++) if (expected[at] !== digits.charCodeAt(at)) return false;
  return true;
}

export function withChecksum(keccak: Keccak, address: string): Address {
  return `0x${String.fromCharCode(...checksummed(keccak, address.slice(2)))}`;
}
