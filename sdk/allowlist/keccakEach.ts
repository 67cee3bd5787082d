// Keccak-256 of many inputs, two at once where the processor has SIMD.
import { BLOCK_SIZE } from "./keccak.ts";
import { ONE_LANE, TWO_LANES } from "./wasm/lanes.ts";
import { loadPermutation, type Permutation } from "./wasm/permutation.ts";

/**
 * Fills `digests` with the hashes of consecutive inputs of `size` bytes each. `size` is a multiple of 8, up to 128.
 * Both arrays start at a multiple of 8 in their buffers, and may be the same.
 */
export type KeccakEach = (inputs: Uint8Array, size: number, digests: Uint8Array) => void;

const DIGEST_LANES = 4;

let loaded: Promise<KeccakEach> | undefined;

export function loadKeccakEach(): Promise<KeccakEach> {
  loaded ??= loadPermutation(TWO_LANES)
    .catch(() => loadPermutation(ONE_LANE))
    .then(keccakEachOn);
  return loaded;
}

function keccakEachOn({ input, output, permute }: Permutation): KeccakEach {
  const [blocks, results] = [lanesOf(input), lanesOf(output)];
  const atOnce = blocks.length / 25;

  function hashAll(from: BigInt64Array, width: number, to: BigInt64Array, count: number): void {
    for (let first = 0; first < count; first += atOnce) {
      const slots = Math.min(atOnce, count - first);
      for (let slot = 0; slot < slots; slot++)
        for (let lane = 0; lane < width; lane++)
          blocks[lane * atOnce + slot] = from[(first + slot) * width + lane] as bigint;
      permute();
      for (let slot = 0; slot < slots; slot++)
        for (let lane = 0; lane < DIGEST_LANES; lane++)
          to[(first + slot) * DIGEST_LANES + lane] = results[lane * atOnce + slot] as bigint;
    }
  }

  return (inputs, size, digests) => {
    input.fill(0);
    for (let slot = 0; slot < atOnce; slot++) {
      input[size * atOnce + 8 * slot] = 0x01;
      input[(BLOCK_SIZE - 8) * atOnce + 8 * slot + 7] = 0x80;
    }
    hashAll(lanesOf(inputs), size >> 3, lanesOf(digests), digests.length >> 5);
  };
}

function lanesOf({ buffer, byteOffset, length }: Uint8Array): BigInt64Array {
  return new BigInt64Array(buffer, byteOffset, length >> 3);
}
