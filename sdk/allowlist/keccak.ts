// Keccak-256 for short inputs. A list takes four hashes per row, and a general hasher spends as long on
// calls and allocation as on hashing.
import { ColdmintError } from "../errors.ts";
import { ONE_LANE } from "./wasm/lanes.ts";
import { loadPermutation } from "./wasm/permutation.ts";

/** Hashes at most 135 bytes. The result is overwritten by the next call, so copy it to keep it. */
export type Keccak = (data: Uint8Array) => Uint8Array;

export const BLOCK_SIZE = 136;

let loaded: Promise<Keccak> | undefined;

export function loadKeccak(): Promise<Keccak> {
  loaded ??= loadPermutation(ONE_LANE).then(({ input, output, permute }) => {
    const digest = output.subarray(0, 32);
    let length = -1;
    return (data) => {
      if (data.length >= BLOCK_SIZE)
        throw new ColdmintError(`${data.length} bytes do not fit in one block.`, {
          code: "KeccakInputTooLong",
          values: { length: data.length },
        });
      if (data.length !== length) {
        length = data.length;
        input.fill(0);
        input[BLOCK_SIZE - 1] = 0x80;
        input[length] = length === BLOCK_SIZE - 1 ? 0x81 : 0x01;
      }
      input.set(data);
      permute();
      return digest;
    };
  });
  return loaded;
}
