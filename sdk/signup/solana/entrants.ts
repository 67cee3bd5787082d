// Who may enter for a vault on Solana.
import { ed25519 } from "@noble/curves/ed25519";
import { base58 } from "@scure/base";
import { type Hex, hexToBytes } from "viem";
import { sum } from "../../amounts.ts";
import { solanaEntry } from "../messages.ts";
import { holdsTooLittle, notDelegated, notSigned } from "../refusals.ts";
import { solanaHoldsOf } from "../terms.ts";
import type { Entry, Signed, Terms } from "../types.ts";
import { getHotWallets, type Scope } from "./custos.ts";
import type { SolanaRpc } from "./SolanaRpc.ts";
import { getAllTokenAccounts, type TokenAccount, tokenAccountsIn } from "./tokens.ts";

export function isSignedOnSolana(terms: Terms, id: Hex, signed: Signed): boolean {
  try {
    const message = solanaEntry(terms, signed, id);
    return ed25519.verify(hexToBytes(signed.signature), message, base58.decode(signed.signer), {
      zip215: false,
    });
  } catch {
    return false;
  }
}

/** Returns the entry if it is valid now. Otherwise it throws a refusal, or the RPC's error. */
export async function validateOnSolana(
  rpc: SolanaRpc,
  terms: Terms,
  id: Hex,
  signed: Signed,
): Promise<Entry> {
  if (!isSignedOnSolana(terms, id, signed)) throw notSigned(signed);
  const found = await Promise.all(
    solanaHoldsOf(terms).map(async ({ collection }) =>
      tokenAccountsIn(await rpc.tokenAccountsOf(signed.vault, collection), collection),
    ),
  );
  const held = found.flat().filter(({ holder }) => holder === signed.vault);
  if (!isEnough(terms, held)) throw holdsTooLittle(terms, signed);
  const [isValid] = await areValid(rpc, terms, [signed], () => held);
  if (!isValid) throw notDelegated(signed, "Custos");
  return signed;
}

/** Which of the entries are still valid. A hot wallet chose its entry's address, so its delegation must still exist too. */
export async function recheckOnSolana(
  rpc: SolanaRpc,
  terms: Terms,
  entries: readonly Entry[],
): Promise<{ slots: number[]; valid: boolean[] }> {
  const mints = entries.length ? [...new Set(solanaHoldsOf(terms).map(({ collection }) => collection))] : [];
  const snapshots = await Promise.all(mints.map((mint) => getAllTokenAccounts(rpc, mint)));
  const byHolder = new Map<string, TokenAccount[]>(entries.map(({ vault }) => [vault, []]));
  for (const account of snapshots.flatMap(({ accounts }) => accounts))
    byHolder.get(account.holder)?.push(account);
  const valid = await areValid(rpc, terms, entries, (vault) => byHolder.get(vault) ?? []);
  return { slots: snapshots.map(({ slot }) => slot), valid };
}

/** A token record covers only its own account, so the delegated accounts must hold enough. */
async function areValid(
  rpc: SolanaRpc,
  terms: Terms,
  entries: readonly Signed[],
  heldBy: (vault: string) => TokenAccount[],
): Promise<boolean[]> {
  const delegated = new Set(entries.flatMap(({ vault, signer }) => (vault === signer ? [] : vault)));
  const scopes = [...delegated].flatMap((vault): Scope[] => [
    { vault },
    ...heldBy(vault).flatMap(({ address, amount }) => (amount ? { vault, tokenAccount: address } : [])),
  ]);
  const hotWallets = await getHotWallets(rpc, scopes);
  const keyOf = (...parts: (string | undefined)[]): string => parts.join();
  const granted = new Set(
    scopes.map(({ vault, tokenAccount }, at) => keyOf(vault, hotWallets[at], tokenAccount)),
  );
  return entries.map(({ vault, signer }) => {
    const coversAll = vault === signer || granted.has(keyOf(vault, signer, undefined));
    return isEnough(
      terms,
      heldBy(vault).filter(({ address }) => coversAll || granted.has(keyOf(vault, signer, address))),
    );
  });
}

function isEnough(terms: Terms, accounts: TokenAccount[]): boolean {
  return solanaHoldsOf(terms).some(({ collection, min }) => {
    const ofMint = new Map(
      accounts.flatMap(({ address, mint, amount }) =>
        mint === collection ? [[address, amount] as const] : [],
      ),
    );
    return sum([...ofMint.values()]) >= BigInt(min);
  });
}
