// The draw: a commitment to the closed entries goes on chain, and the hash of a block that comes after it decides.

import { type Address, encodeEventTopics, type Hex, parseEventLogs } from "viem";
import { getBlock, getBlockNumber } from "viem/actions";
import { type ContractCall, contractCall } from "../chain/call.ts";
import type { ChainClient } from "../chain/connect.ts";
import { isUnreachable } from "../chain/failures.ts";
import { scanLogs } from "../chain/scanLogs.ts";
import { notaryCode } from "../creation/sharedCode.ts";
import type { Problem } from "../errors.ts";
import { notaryAbi } from "../generated/abis.ts";
import { command } from "../wording.ts";
import { digestOf } from "./outcome.ts";
import { hashOf, idOf } from "./terms.ts";
import type { Closing, Draw, Terms } from "./types.ts";

/** How long after the commitment the deciding block comes. One builder is unlikely to build both blocks. */
const BLOCKS_AHEAD = 5n;
/** How many blocks to wait after the deciding one, so that a short reorg cannot change the winners. */
export const CONFIRMATIONS = 2n;
/** A block this deep counts as final if the RPC does not support the "finalized" block. */
const FINAL_DEPTH = 256n;

export type Commitment = { by: Address; digest: Hex; transaction: Hex; seedBlock: bigint };

/** `rivals` are commitments to other entries that were made before the deciding block, by someone who may draw. */
export type Commitments = { first?: Commitment; rivals: Commitment[] };

export function commitCall(terms: Terms, closing: Closing): ContractCall {
  return contractCall(notaryCode().address, notaryAbi, "commit", [idOf(terms), digestOf(terms, closing)]);
}

/** Only the first commitment to these entries after the close counts, so there is no second try. */
export async function findCommitments(
  client: ChainClient,
  terms: Terms,
  closing: Closing,
): Promise<Commitments> {
  const notary = notaryCode().address;
  const topics = encodeEventTopics({
    abi: notaryAbi,
    eventName: "Committed",
    args: { subject: idOf(terms), by: terms.drawer },
  });
  const fromBlock = BigInt(
    (closing.blocks.find(({ chainId }) => chainId === terms.chainId)?.number ?? 0) + 1,
  );
  const digest = digestOf(terms, closing);
  const all: Commitment[] = [];
  const first = (): Commitment | undefined => all.find((one) => one.digest === digest);
  for await (const page of scanLogs(client, {
    address: notary,
    topics,
    fromBlock,
    toBlock: await getBlockNumber(client),
  })) {
    for (const { args, transactionHash, blockNumber } of parseEventLogs({ abi: notaryAbi, logs: page.logs }))
      all.push({
        by: args.by,
        digest: args.digest,
        transaction: transactionHash,
        seedBlock: blockNumber + BLOCKS_AHEAD,
      });
    if (page.toBlock >= (first()?.seedBlock ?? Number.POSITIVE_INFINITY)) break;
  }
  const decided = first()?.seedBlock ?? Number.POSITIVE_INFINITY;
  return {
    first: first(),
    rivals: all.filter((one) => one.digest !== digest && one.seedBlock - BLOCKS_AHEAD <= decided),
  };
}

/** Returns undefined until the deciding block is mined and confirmed. */
export async function drawOf(
  client: ChainClient,
  { transaction, seedBlock }: Commitment,
): Promise<Draw | undefined> {
  if ((await getBlockNumber(client)) < seedBlock + CONFIRMATIONS) return undefined;
  const { hash } = await getBlock(client, { blockNumber: seedBlock });
  return { notary: notaryCode().address, transaction, seedBlock: Number(seedBlock), seed: hash };
}

/** The draw as the chain has it now. */
export async function findDraw(
  client: ChainClient,
  terms: Terms,
  closing: Closing,
): Promise<Draw | undefined> {
  const { first } = await findCommitments(client, terms, closing);
  return first && drawOf(client, first);
}

/** Whether the deciding block is still in the chain, and whether it is final. It throws if the RPC has no block of that number. */
export async function statusOfDraw(
  client: ChainClient,
  { seedBlock, seed }: Draw,
): Promise<"final" | "provisional" | "replaced"> {
  // Finality is read first, since a hash that was read before its block was final could still be replaced.
  const finalized = await lastFinalBlock(client);
  const { hash } = await getBlock(client, { blockNumber: BigInt(seedBlock) });
  if (hash !== seed) return "replaced";
  return finalized >= seedBlock ? "final" : "provisional";
}

export function isSameDraw(draw: Draw, other: Draw | undefined): boolean {
  return !!other && hashOf(draw) === hashOf(other);
}

/** A warning for whoever is about to publish the winners. */
export function describeUnfinalDraw({ seedBlock }: Draw): Problem {
  return {
    code: "DrawNotFinal",
    message: `Block ${seedBlock} is not final yet, so a reorg could still change the winners. Before you publish them, run ${command("signup export")} until it no longer says this.`,
    values: { seedBlock },
  };
}

async function lastFinalBlock(client: ChainClient): Promise<bigint> {
  try {
    return (await getBlock(client, { blockTag: "finalized" })).number;
  } catch (error) {
    if (isUnreachable(error)) throw error;
    return (await getBlockNumber(client)) - FINAL_DEPTH;
  }
}
