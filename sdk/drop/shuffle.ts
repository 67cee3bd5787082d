import { type Client, concat, type Hex, keccak256, toHex, zeroHash } from "viem";
import { contractCall } from "../chain/call.ts";
import { readAll } from "../chain/readAll.ts";
import { collectionAbi } from "../generated/abis.ts";
import { command } from "../wording.ts";
import type { Drop } from "./types.ts";

/** `seedBlock` is missing before the commitment, and `seed` before the draw. */
export type Shuffle = { size: bigint; seedBlock?: bigint; seed?: Hex; wasStated: boolean };

const ROUNDS = 64;

export async function getShuffle(client: Client, { address }: Drop): Promise<Shuffle> {
  const [{ seedBlock, seed, ...rest }] = await readAll<[Required<Shuffle>]>(client, [
    contractCall(address, collectionAbi, "shuffle", []),
  ]);
  return { ...rest, seedBlock: seedBlock || undefined, seed: seed === zeroHash ? undefined : seed };
}

export function describeShuffle({ seedBlock, seed, wasStated }: Shuffle): string {
  if (!seedBlock) return `waits until minting is over, and for ${command("reveal")}`;
  if (!seed) return `committed to block ${seedBlock}; run ${command("reveal")} to draw it`;
  return `by the hash of block ${seedBlock}, ${seed}${wasStated ? ", as the owner stated it" : ""}`;
}

/**
 * Returns the number of each token's art, starting with token 1. This is the contract's `Permutations`, computed for
 * all tokens at once.
 */
export function artOrder(size: number, seed: Hex): number[] {
  const word = (value: number): Hex => toHex(value, { size: 32 });
  let places = Array.from({ length: size }, (_, index) => index);
  for (let round = 0; round < ROUNDS; round++) {
    const key = keccak256(concat([seed, word(round)]));
    const pivot = Number(BigInt(key) % BigInt(size));
    const coins = new Map<number, boolean>();
    places = places.map((index) => {
      const partner = (pivot + size - index) % size;
      const pair = Math.max(index, partner);
      if (!coins.has(pair)) coins.set(pair, BigInt(keccak256(concat([key, word(pair)]))) % 2n === 1n);
      return coins.get(pair) ? partner : index;
    });
  }
  return places.map((index) => index + 1);
}
