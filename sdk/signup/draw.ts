// The draw: a commitment to the closed entries goes on chain, and the hash of a block that comes after it decides.
import { type Address, encodeEventTopics, type Hex, parseEventLogs } from "viem";
import { getBlock, getBlockNumber } from "viem/actions";
import { type ContractCall, contractCall } from "../chain/call.ts";
import type { ChainClient } from "../chain/connect.ts";
import { scanLogs } from "../chain/scanLogs.ts";
import { notaryCode } from "../deployment/sharedCode.ts";
import { notaryAbi } from "../generated/abis.ts";
import { digestOf } from "./outcome.ts";
import { idOf } from "./terms.ts";
import type { Closing, Draw, Terms } from "./types.ts";

/** As in a shuffled reveal: whoever builds the commitment's block is unlikely to build that one too. */
const BLOCKS_AHEAD = 5n;
/** So that a short reorg cannot change the winners. */
export const CONFIRMATIONS = 2n;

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

/** Undefined until the deciding block has come, and is confirmed. */
export async function drawOf(
  client: ChainClient,
  { transaction, seedBlock }: Commitment,
): Promise<Draw | undefined> {
  if ((await getBlockNumber(client)) < seedBlock + CONFIRMATIONS) return undefined;
  const { hash } = await getBlock(client, { blockNumber: seedBlock });
  return { notary: notaryCode().address, transaction, seedBlock: Number(seedBlock), seed: hash };
}
