import fc from "fast-check";
import { concat, keccak256 } from "viem";
import { afterEach, expect, test, vi } from "vitest";

afterEach(() => vi.restoreAllMocks());

test.each(["with", "without"])("equals viem's Keccak-256 at every size and count, %s SIMD", async (simd) => {
  vi.resetModules();
  const instantiate = vi.spyOn(WebAssembly, "instantiate");
  if (simd === "without") instantiate.mockRejectedValueOnce(new WebAssembly.CompileError("No SIMD"));
  const keccakEach = await (await import("./keccakEach.ts")).loadKeccakEach();
  expect(instantiate).toHaveBeenCalledTimes(simd === "with" ? 1 : 2);

  for (let size = 128; size > 0; size -= 8)
    for (let numRuns = 5; numRuns > 0; numRuns--) {
      const inputs = fc.sample(fc.uint8Array({ minLength: size, maxLength: size }), { seed: size, numRuns });
      const hashes = inputs.map((input) => keccak256(input, "bytes"));
      const digests = new Uint8Array(32 * numRuns);
      keccakEach(concat(inputs), size, digests);
      expect(digests).toEqual(concat(hashes));
      keccakEach(digests, 32, digests);
      expect(digests).toEqual(concat(hashes.map((hash) => keccak256(hash, "bytes"))));
    }
});
