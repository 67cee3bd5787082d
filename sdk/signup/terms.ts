import { type Hex, keccak256, stringToHex } from "viem";
import { formatAmount } from "../amounts.ts";
import { firstFew } from "../text.ts";
import type { EvmHold, Hold, Terms } from "./types.ts";

/** The keccak-256 of a value's JSON, with its keys sorted and no spaces. */
export function hashOf(value: unknown): Hex {
  const sorted = (_: string, item: unknown): unknown =>
    item && typeof item === "object" && !Array.isArray(item)
      ? Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1)))
      : item;
  return keccak256(stringToHex(JSON.stringify(value, sorted)));
}

export function idOf(terms: Terms): Hex {
  return hashOf(terms);
}

export function isSolana(address: string): boolean {
  return !address.startsWith("0x");
}

export function evmHoldsOf({ holds }: Terms, chainId?: number): EvmHold[] {
  return holds.filter(
    (hold): hold is EvmHold => hold.chain !== "solana" && (chainId ?? hold.chain) === hold.chain,
  );
}

export function solanaHoldsOf({ holds }: Terms): Hold[] {
  return holds.filter(({ chain }) => chain === "solana");
}

/** The chains on which an EVM wallet can qualify. */
export function chainsOf(terms: Terms): number[] {
  return terms.holds.length ? [...new Set(evmHoldsOf(terms).map(({ chain }) => chain))] : [terms.chainId];
}

/** Describes a way to qualify, such as "2 of Heroes on Base". */
export function describeHold(hold: Hold): string {
  const ids =
    "tokenIds" in hold && hold.tokenIds ? ` (${firstFew(hold.tokenIds.map((id) => `#${id}`))})` : "";
  return `${formatAmount(BigInt(hold.min), hold.decimals)} of ${hold.name}${ids} on ${hold.chainName}`;
}
