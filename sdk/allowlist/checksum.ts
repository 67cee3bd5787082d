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

// The character codes of the digits that were last taken, and views for working on four at a time.
const given = new Uint8Array(DIGITS);
const lowered = new Uint8Array(DIGITS);
const [givenWords, loweredWords] = [new DataView(given.buffer), new DataView(lowered.buffer)];

/** Returns the kinds of character among the digits. A table is several times as quick as a pattern. */
function take(digits: string): number {
  let kinds = 0;
  for (let at = 0; at < DIGITS; at++) {
    const code = digits.charCodeAt(at);
    kinds |= KINDS[code] ?? NOT_HEX;
    given[at] = code;
  }
  for (let at = 0; at < DIGITS; at += 4) loweredWords.setInt32(at, givenWords.getInt32(at) | LOWER_CASE_BITS);
  return kinds;
}

/** Four digits from `at` on, in EIP-55's case: a letter is a capital where the hash's own digit is 8 or more. */
function casedWord(hash: Uint8Array, at: number): number {
  const first = hash[at >> 1] as number;
  const second = hash[(at >> 1) + 1] as number;
  const topBits = ((first & 0x80) << 22) | ((first & 8) << 18) | ((second & 0x80) << 6) | ((second & 8) << 2);
  const word = loweredWords.getInt32(at);
  // Each top bit now lies on its digit's lower-case bit. Only letters have the bit above that.
  return word ^ (topBits & (word >> 1));
}

/** Judges 40 characters as an address's digits. Those in one letter case carry no checksum, and are sound. */
export function judgeDigits(keccak: Keccak, digits: string): "sound" | "notHex" | "badChecksum" {
  const kinds = take(digits);
  if (kinds & NOT_HEX) return "notHex";
  if (kinds !== (LOWER_CASE | UPPER_CASE)) return "sound";
  const hash = keccak(lowered);
  for (let at = 0; at < DIGITS; at += 4)
    if (givenWords.getInt32(at) !== casedWord(hash, at)) return "badChecksum";
  return "sound";
}

export function withChecksum(keccak: Keccak, address: string): Address {
  take(address.slice(2));
  const hash = keccak(lowered);
  for (let at = 0; at < DIGITS; at += 4) givenWords.setInt32(at, casedWord(hash, at));
  return `0x${String.fromCharCode(...given)}`;
}
