import fc from "fast-check";
import { getAddress, toHex } from "viem";
import { expect, test } from "vitest";
import { checkDigits, withChecksum } from "./checksum.ts";
import { loadKeccak } from "./keccak.ts";

const keccak = await loadKeccak();
const addresses = fc
  .sample(fc.noBias(fc.uint8Array({ minLength: 20, maxLength: 20 })), { seed: 55, numRuns: 200 })
  .map((bytes) => getAddress(toHex(bytes)));
const withAt = (text: string, at: number, character: string) =>
  text.slice(0, at) + character + text.slice(at + 1);

test("writes viem's checksum, and accepts it or a single case", () => {
  for (const address of addresses) {
    expect(withChecksum(keccak, address.toLowerCase())).toBe(address);
    const digits = address.slice(2);
    for (const form of [digits, digits.toLowerCase(), digits.toUpperCase()])
      expect(checkDigits(keccak, form)).toBe("valid");
  }
});

test("notices any one letter in the wrong case", () => {
  for (const digits of addresses.map((address) => address.slice(2)))
    for (const { 0: letter, index } of digits.matchAll(/[a-f]/gi)) {
      const changed = withAt(digits, index, letter < "a" ? letter.toLowerCase() : letter.toUpperCase());
      const isMixed = /[a-f]/.test(changed) && /[A-F]/.test(changed);
      expect(checkDigits(keccak, changed)).toBe(isMixed ? "badChecksum" : "valid");
    }
});

test("takes no other character for a hex digit", () => {
  const characters = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code));
  const taken = characters.filter(
    (character, code) => checkDigits(keccak, withAt("1".repeat(40), code % 40, character)) !== "notHex",
  );
  expect(taken.join("")).toBe("0123456789ABCDEFabcdef");
});
