import type { Address, Hex } from "viem";
import { getIncomingDelegations } from "../delegation/getDelegations.ts";
import { RefusedError } from "../drop/refusals.ts";
import type { Problem } from "../errors.ts";
import type { Chains } from "./Chains.ts";
import { covers, validateOnEvm } from "./evmEntrants.ts";
import { findSolanaVaults } from "./solana/custos.ts";
import { validateOnSolana } from "./solana/entrants.ts";
import { chainsOf, evmHoldsOf, isSolana, solanaHoldsOf } from "./terms.ts";
import type { Entry, Signed, Terms } from "./types.ts";

/** Anyone can delegate to any wallet, so the number of vaults that are returned needs a limit. */
const MAX_VAULTS = 50;

/** Finds what is wrong with an entry without asking any chain. */
export function findEntryProblem(terms: Terms, { vault, signer, address }: Signed): Problem | undefined {
  if (isSolana(vault) !== isSolana(signer))
    return {
      code: "EntryMixesChains",
      message: "The vault and its signer must both be on Solana, or both on an EVM chain.",
    };
  if (!BigInt(address))
    return {
      code: "EntryForZeroAddress",
      message: "The zero address cannot be on a list. Name a wallet of yours.",
    };
  if (!isSolana(vault) && address !== vault)
    return {
      code: "EntryAddressNotVault",
      message: "On an EVM chain, it is the vault that goes on the list.",
    };
  if (isSolana(vault) && !solanaHoldsOf(terms).length)
    return { code: "SolanaNotAccepted", message: "This sign-up takes no Solana wallets. Use an EVM one." };
  return undefined;
}

/** Returns the entry to store. It throws a `RefusedError` if the entrant is at fault, and another error if an RPC is. */
export async function validateEntry(chains: Chains, terms: Terms, id: Hex, signed: Signed): Promise<Entry> {
  const problem = findEntryProblem(terms, signed);
  if (problem)
    throw new RefusedError({ reason: "InvalidEntry", message: problem.message }, { code: problem.code });
  return isSolana(signed.vault)
    ? validateOnSolana(chains.solana, terms, id, signed)
    : validateOnEvm(chains, terms, id, signed);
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
