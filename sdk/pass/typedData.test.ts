import { readFileSync } from "node:fs";
import fc from "fast-check";
import { bytesToHex, getAddress } from "viem";
import { expect, test } from "vitest";
import { chainForFile } from "../../e2e/support/vitestChain.ts";
import { TYPED_DATA_FILE, typedDataSource } from "../../tools/generateTypedData.ts";
import { decodePass, encodePass } from "./encoding.ts";
import { hashPass } from "./signable.ts";
import { TYPES } from "./typedData.ts";
import { MAX_DEPTH } from "./types.ts";

const chain = chainForFile();

const bytes = (minLength, maxLength = minLength) =>
  fc.uint8Array({ minLength, maxLength }).map((value) => bytesToHex(value));
const SIMPLE = {
  uint256: fc.oneof(fc.constant(0n), fc.bigInt(0n, 2n ** 256n - 1n)),
  address: fc.oneof(
    fc.constant(`0x${"00".repeat(20)}`),
    bytes(20).map((value) => getAddress(value)),
  ),
  bytes32: bytes(32),
  bytes: bytes(0, 70),
  bool: fc.boolean(),
};
function any(type) {
  if (type.endsWith("[]")) return fc.array(any(type.slice(0, -2)), { maxLength: 3 });
  return (
    SIMPLE[type] ?? fc.record(Object.fromEntries(TYPES[type].map((field) => [field.name, any(field.type)])))
  );
}

test("the committed Solidity is what the typed data generates", () => {
  expect(readFileSync(TYPED_DATA_FILE, "utf8")).toBe(typedDataSource());
});

test("Solidity and viem give any pass the same hash, and agree on the depth", async () => {
  const passes = await chain.deploy("Passes");
  expect(await passes.read("MAX_DEPTH")).toBe(BigInt(MAX_DEPTH));
  await fc.assert(
    fc.asyncProperty(
      any("Pass"),
      async (terms) => (await passes.read("hashOf", [terms])) === hashPass(terms),
    ),
    { seed: 7, numRuns: 60 },
  );
});

test("any pass survives being written as text, and no changed character goes unnoticed", () => {
  const links = fc.array(fc.record({ pass: any("Pass"), signature: SIMPLE.bytes }), {
    minLength: 1,
    maxLength: MAX_DEPTH,
  });
  const passes = fc.record({
    chainId: fc.maxSafeNat(),
    drop: SIMPLE.address,
    links,
    inviteKey: fc.option(bytes(32), { nil: undefined }),
  });
  fc.assert(
    fc.property(passes, fc.nat(), (pass, place) => {
      const text = encodePass(pass);
      expect(decodePass(text)).toEqual(pass);
      const at = 10 + (place % (text.length - 11));
      expect(() =>
        decodePass(text.slice(0, at) + (text[at] === "A" ? "B" : "A") + text.slice(at + 1)),
      ).toThrow("damaged");
    }),
    { seed: 7 },
  );
});

test("a pass of a later format version says so", () => {
  expect(() => decodePass("coldmint2_AAAA")).toThrow("format version 2");
});
