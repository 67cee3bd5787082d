// Checks every entrant's holdings again, as they were at the end, so that a token that was passed around counts once.
import type { Address, Client } from "viem";
import { getBlock } from "viem/actions";
import type { Chains } from "./Chains.ts";
import { holdersAmong } from "./evmEntrants.ts";
import { headsOf } from "./outcome.ts";
import { recheckOnSolana } from "./solana/entrants.ts";
import { chainsOf, evmHoldsOf, isSolana } from "./terms.ts";
import type { Closing, Entry, Published, Terms } from "./types.ts";

/** How far a chain must be past the end, so that a short reorg cannot change its last block before it. */
const SETTLE_SECONDS = 30;

export type SolanaRecheck = { slots: number[]; failed: number[] };

/** Solana's RPC keeps no historical state, so this must run right after the end. `failed` holds entry numbers. */
export async function closeOnSolana(chains: Chains, { terms, entries }: Published): Promise<SolanaRecheck> {
  const numbers = entries.flatMap(({ vault }, at) => (isSolana(vault) ? at + 1 : []));
  const { slots, valid } = await recheckOnSolana(
    chains.solana,
    terms,
    numbers.map((number) => entries[number - 1] as Entry),
  );
  return { slots, failed: numbers.filter((_, at) => !valid[at]) };
}

/** Returns undefined while a chain is not far enough past the end. */
export async function closeSignup(
  chains: Chains,
  published: Published,
  solana: SolanaRecheck,
): Promise<Closing | undefined> {
  const { terms, entries } = published;
  const blocks: Closing["blocks"] = [];
  for (const chainId of closingChainsOf(terms)) {
    const block = await lastBlockBefore(await chains.evm(chainId), terms.end);
    if (!block) return undefined;
    blocks.push({ chainId, ...block });
  }
  const excluded = [...solana.failed, ...(await findEvmFailures(chains, published, blocks))].sort(
    (a, b) => a - b,
  );
  const head = headsOf(published).at(-1) as Closing["head"];
  return { count: entries.length, head, blocks, solanaSlots: solana.slots, excluded };
}

/** The chains with holdings to check, and the chain of the draw, where a commitment counts only after the close. */
export function closingChainsOf(terms: Terms): number[] {
  return [
    ...new Set([...(terms.holds.length ? chainsOf(terms) : []), ...(terms.winners ? [terms.chainId] : [])]),
  ];
}

/** The numbers of the EVM entries whose vaults held too little on every chain. */
export async function findEvmFailures(
  chains: Chains,
  { terms, entries }: Published,
  blocks: Closing["blocks"],
): Promise<number[]> {
  if (!terms.holds.length) return [];
  const lacking = new Set(entries.flatMap(({ vault }) => (isSolana(vault) ? [] : (vault as Address))));
  for (const { chainId, number } of blocks) {
    const holders = await holdersAmong(
      await chains.evm(chainId),
      evmHoldsOf(terms, chainId),
      [...lacking],
      BigInt(number),
    );
    for (const vault of holders) lacking.delete(vault);
  }
  return entries.flatMap(({ vault }, at) => (lacking.has(vault as Address) ? at + 1 : []));
}

async function lastBlockBefore(
  client: Client,
  end: number,
): Promise<Omit<Closing["blocks"][number], "chainId"> | undefined> {
  let high = await getBlock(client);
  if (high.timestamp < end + SETTLE_SECONDS && !(await isDevelopmentNode(client))) return undefined;
  if (high.timestamp < end) return { number: Number(high.number), hash: high.hash };

  // Search backwards in doubling steps, which touches only recent blocks. Some nodes have no others.
  let low = high;
  for (let step = 1n; low.timestamp >= end && low.number; step *= 2n)
    [high, low] = [low, await getBlock(client, { blockNumber: low.number > step ? low.number - step : 0n })];
  while (high.number - low.number > 1n) {
    const middle = await getBlock(client, { blockNumber: (low.number + high.number) / 2n });
    if (middle.timestamp < end) low = middle;
    else high = middle;
  }
  return { number: Number(low.number), hash: low.hash };
}

/** Whether the RPC is anvil or Hardhat, which mine no block unless they are asked to. */
export function isDevelopmentNode(client: Client): Promise<boolean> {
  return client
    .request({ method: "hardhat_metadata" } as never, { retryCount: 0 })
    .then(Boolean, () => false);
}
