import type { Address, Hex } from "viem";
import { getIncomingDelegations } from "../delegation/getDelegations.ts";
import { RefusedError } from "../drop/refusals.ts";
import type { Chains } from "./Chains.ts";
import { covers, vetOnEvm } from "./evmEntrants.ts";
import { findSolanaVaults } from "./solana/custos.ts";
import { vetOnSolana } from "./solana/entrants.ts";
import { chainsOf, evmHoldsOf, isSolana, solanaHoldsOf } from "./terms.ts";
import type { Entry, Signed, Terms } from "./types.ts";

/** Anyone can delegate to anyone. */
const MAX_VAULTS = 50;

/** What is wrong with an entry whatever the chains say, if anything. */
export function findFault(terms: Terms, { vault, signer, address }: Signed): string | undefined {
  if (isSolana(vault) !== isSolana(signer))
    return "The vault and its signer must both be on Solana, or both on an EVM chain.";
  if (!BigInt(address)) return "The zero address cannot be on a list. Name a wallet of yours.";
  if (!isSolana(vault))
    return address === vault ? undefined : "On an EVM chain, it is the vault that goes on the list.";
  return solanaHoldsOf(terms).length ? undefined : "This sign-up takes no Solana wallets. Use an EVM one.";
}

/** Gives the entry to store. A `RefusedError` is the entrant's to mend, and any other is a chain that did not answer. */
export async function vet(chains: Chains, terms: Terms, id: Hex, signed: Signed): Promise<Entry> {
  const message = findFault(terms, signed);
  if (message) throw new RefusedError({ reason: "InvalidEntry", message });
  return isSolana(signed.vault)
    ? vetOnSolana(chains.solana, terms, id, signed)
    : vetOnEvm(chains, terms, id, signed);
}

/** The vaults that have delegated to a wallet, whatever they hold. */
export async function findVaultsOf(chains: Chains, terms: Terms, signer: string): Promise<string[]> {
  async function onChain(chainId: number): Promise<string[]> {
    const registry = terms.registries[chainId];
    if (!registry) return [];
    const incoming = await getIncomingDelegations(await chains.evm(chainId), {
      registry,
      delegate: signer as Address,
    });
    return incoming.filter((one) => covers(terms, evmHoldsOf(terms, chainId), one)).map(({ vault }) => vault);
  }
  const onSolana = solanaHoldsOf(terms).length ? [chains.solana] : [];
  const found = await Promise.all(
    isSolana(signer) ? onSolana.map((rpc) => findSolanaVaults(rpc, signer)) : chainsOf(terms).map(onChain),
  );
  return [...new Set(found.flat())].filter((vault) => vault !== signer).slice(0, MAX_VAULTS);
}
