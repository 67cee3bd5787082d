import fc from "fast-check";
import { keccak256 } from "viem";
import { expect, test } from "vitest";
import { loadKeccak } from "./keccak.ts";

test("equals viem's Keccak-256 at every length, whatever was hashed before", async () => {
  const keccak = await loadKeccak();
  for (let length = 135; length >= 0; length--)
    for (const data of fc.sample(fc.uint8Array({ minLength: length, maxLength: length }), {
      seed: length,
      numRuns: 3,
    })) {
      expect(keccak(data)).toEqual(keccak256(data, "bytes"));
      expect(keccak(keccak(data))).toEqual(keccak256(keccak256(data), "bytes"));
    }
});

test("refuses more than a block", async () => {
  const keccak = await loadKeccak();
  expect(() => keccak(new Uint8Array(136))).toThrow("do not fit in one block");
});
