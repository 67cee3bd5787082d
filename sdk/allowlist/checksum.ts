import type { Address } from "viem";
import type { Keccak } from "./tree.ts";

const DIGITS = 40;
const LOWER_CASE_BITS = 0x20202020;
const [DIGIT, LOWER_CASE, UPPER_CASE, NOT_HEX] = [0, 1, 2, 4];
const KINDS = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  if (/\d/.test(character)) return DIGIT;
  return /[a-f]/.test(character) ? LOWER_CASE : /[A-F]/.test(character) ? UPPER_CASE : NOT_HEX;
});

// These hold the character codes of the digits that were loaded last. The views work on four of them at a time.
const given = new Uint8Array(DIGITS);
const lowered = new Uint8Array(DIGITS);
const [givenWords, loweredWords] = [new DataView(given.buffer), new DataView(lowered.buffer)];

/** Loads the digits, and returns which kinds of character they have. A table is several times as fast as a regex. */
function load(digits: string): number {
  let kinds = 0;
  for (let at = 0; at < DIGITS; at++) {
    const code = digits.charCodeAt(at);
    kinds |= KINDS[code] ?? NOT_HEX;
    given[at] = code;
  }
  for (let at = 0; at < DIGITS; at += 4) loweredWords.setInt32(at, givenWords.getInt32(at) | LOWER_CASE_BITS);
  return kinds;
}

/** Returns four digits from `at` on in EIP-55's casing: a letter is upper case where the hash's own digit is 8 or more. */
function casedWord(hash: Uint8Array, at: number): number {
  const first = hash[at >> 1] as number;
  const second = hash[(at >> 1) + 1] as number;
  const topBits = ((first & 0x80) << 22) | ((first & 8) << 18) | ((second & 0x80) << 6) | ((second & 8) << 2);
  const word = loweredWords.getInt32(at);
  // Each top bit now lies on its digit's lower-case bit. Only letters have the bit above that.
  return word ^ (topBits & (word >> 1));
}

/** Checks the 40 digits of an address. If its letters are all in one case, it carries no checksum and is valid. */
export function checkDigits(keccak: Keccak, digits: string): "valid" | "notHex" | "badChecksum" {
  const kinds = load(digits);
  if (kinds & NOT_HEX) return "notHex";
  if (kinds !== (LOWER_CASE | UPPER_CASE)) return "valid";
  const hash = keccak(lowered);
  for (let at = 0; at < DIGITS; at += 4)
    if (givenWords.getInt32(at) !== casedWord(hash, at)) return "badChecksum";
  return "valid";
}

export function withChecksum(keccak: Keccak, address: string): Address {
  load(address.slice(2));
  const hash = keccak(lowered);
  for (let at = 0; at < DIGITS; at += 4) givenWords.setInt32(at, casedWord(hash, at));
  return `0x${String.fromCharCode(...given)}`;
}
