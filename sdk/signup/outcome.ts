// Computes the list from the entries. Everything here depends on the published file alone.
import { type Address, concat, type Hex, keccak256, stringToHex } from "viem";
import { hashOf, idOf, isSolana } from "./terms.ts";
import type { Closing, Entry, Published, Receipt, Signed, Terms } from "./types.ts";

/** The entries form a hash chain, which starts at the sign-up's id. A head is the chain's hash after an entry. */
export function headAfter(head: Hex, entry: Entry): Hex {
  return keccak256(concat([head, hashOf(entry)]));
}

/** The head after each entry, indexed by the entry's number. Index 0 holds the sign-up's id. */
export function headsOf({ terms, entries }: Published): Hex[] {
  const heads = [idOf(terms)];
  for (const entry of entries) heads.push(headAfter(heads.at(-1) as Hex, entry));
  return heads;
}

/** What is committed to before the draw. */
export function digestOf(terms: Terms, closing: Closing): Hex {
  return keccak256(concat([idOf(terms), hashOf(closing)]));
}

/** Picks from one vault's entries, given in order: the one that the vault signed itself, or else the latest. */
export function entryThatCounts<T extends Pick<Entry, "vault" | "signer">>(
  entries: readonly T[],
): T | undefined {
  return entries.find(({ vault, signer }) => vault === signer) ?? entries.at(-1);
}

/** Finds, among one vault's receipts, the one that makes a new entry by `signer` redundant. */
export function findSettled(
  receipts: readonly Receipt[],
  { signer }: Pick<Signed, "signer">,
): Receipt | undefined {
  return (
    receipts.find(({ entry }) => !isSolana(entry.vault) || entry.signer === entry.vault) ??
    receipts.find(({ entry }) => entry.signer === signer)
  );
}

/** One entry for each vault that is not excluded. */
export function entrantsOf({ entries, closing }: Published): Entry[] {
  const excluded = new Set(closing?.excluded);
  const byVault = new Map<string, Entry>();
  for (const [at, entry] of entries.entries()) {
    const earlier = byVault.get(entry.vault);
    if (!excluded.has(at + 1))
      byVault.set(entry.vault, entryThatCounts(earlier ? [earlier, entry] : [entry]) as Entry);
  }
  return [...byVault.values()];
}

/** The list: every entrant's address or, after a draw, the winners'. Vaults that name one address share its place. */
export function listOf(published: Published): Address[] {
  const { terms, draw } = published;
  const entrants = entrantsOf(published);
  if (!draw) return [...new Set(entrants.map(({ address }) => address))];
  const ranked = entrants
    .map(({ vault, address }) => ({ address, rank: keccak256(concat([draw.seed, stringToHex(vault)])) }))
    .sort((a, b) => (a.rank < b.rank ? -1 : 1));
  return [...new Set(ranked.map(({ address }) => address))].slice(0, terms.winners);
}
