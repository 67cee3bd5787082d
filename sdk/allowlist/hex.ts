// viem has hex conversions too, but loading it takes longer than building a list of 100,000 rows.
import type { Hex } from "viem";

const DIGIT_CODES = Uint8Array.from("0123456789abcdef", (digit) => digit.charCodeAt(0));

const decoder = new TextDecoder();
/** Reused between calls, since allocating it would take longer than filling it. */
let codes = new Uint8Array(0);

export function toHex(bytes: Uint8Array): Hex {
  return `0x${toHexDigits(bytes)}`;
}

/** Returns lower-case hex without the "0x". */
export function toHexDigits(bytes: Uint8Array): string {
  if (codes.length < 2 * bytes.length) codes = new Uint8Array(2 * bytes.length);
  const target = codes;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at] as number;
    target[2 * at] = DIGIT_CODES[byte >> 4] as number;
    target[2 * at + 1] = DIGIT_CODES[byte & 15] as number;
  }
  return decoder.decode(target.subarray(0, 2 * bytes.length));
}

export function fromHex(hex: string): Uint8Array {
  const bytes = new Uint8Array((hex.length - 2) >> 1);
  writeHexDigits(hex.slice(2), bytes, 0);
  return bytes;
}

/** Writes the bytes that valid hex digits stand for, in either case and without the "0x". */
export function writeHexDigits(digits: string, target: Uint8Array, offset: number): void {
  for (let at = 0, to = offset; at < digits.length; at += 2)
    target[to++] = (valueOfDigit(digits.charCodeAt(at)) << 4) | valueOfDigit(digits.charCodeAt(at + 1));
}

function valueOfDigit(code: number): number {
  return (code & 15) + (code >> 6) * 9;
}
