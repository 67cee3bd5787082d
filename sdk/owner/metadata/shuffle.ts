import { getBlock, getBlockNumber } from "viem/actions";
import { contractCall } from "../../chain/call.ts";
import type { ChainClient } from "../../chain/connect.ts";
import { callDevNode } from "../../chain/devNode.ts";
import { isLocalChain } from "../../chain/local.ts";
import { RefusedError } from "../../drop/refusals.ts";
import { getShuffle } from "../../drop/shuffle.ts";
import { simulate } from "../../drop/simulate.ts";
import type { Drop } from "../../drop/types.ts";
import { describeQuantity } from "../../drop/words.ts";
import { ColdmintError } from "../../errors.ts";
import { collectionAbi } from "../../generated/abis.ts";
import type { Reporter } from "../../reporter.ts";
import { waitUntil } from "../../wait.ts";
import { command } from "../../wording.ts";
import type { Change } from "../changes.ts";

const COMMIT_GAS = 90_000n;
const TIMEOUT_MS = 15 * 60_000;

export function requireMintingOver(drop: Drop): void {
  const { maxSupply = 0n, totalDelivered, reserveLeft } = drop;
  const unsold = maxSupply - totalDelivered - reserveLeft;
  const fixes = [
    unsold && `let it sell out, or set token.maxSupply to ${maxSupply - unsold} and run ${command("deploy")}`,
    reserveLeft && `mint the ${describeQuantity(drop, reserveLeft)} of the reserve`,
  ].filter(Boolean);
  if (fixes.length)
    throw new ColdmintError(
      `Nothing was sent. The art is shuffled only when nothing more can be minted. First ${fixes.join(", and ")}.`,
      { code: "MintingNotOver", values: { unsold, reserveLeft } },
    );
}

/** `followsMetadata` is whether the base URI is set just before, without which this cannot be simulated. */
export function commitChange({ address }: Drop, followsMetadata: boolean): Change {
  return {
    description: "Commit to the block whose hash orders the art",
    details: [
      "there is no second try",
      "a further transaction, a few blocks later, draws it: anyone may send that",
    ],
    call: contractCall(address, collectionAbi, "commitShuffle", []),
    gas: followsMetadata ? COMMIT_GAS : undefined,
  };
}

/** Waits for the seed block, and returns the change that reads its hash. Anyone may send it, unless it is `forOwner`. */
export async function drawChange(
  client: ChainClient,
  drop: Drop,
  reporter: Reporter,
): Promise<Change & { forOwner?: true }> {
  const { seedBlock = 0n } = await getShuffle(client, drop);
  const latest = (): Promise<bigint> => getBlockNumber(client, { cacheTime: 0 });
  const missing = seedBlock + 1n - (await latest());
  if (missing > 0n) reporter.note(`Waiting for block ${seedBlock}…`);
  // A local chain makes blocks only when it is asked to.
  if (missing > 0n && (isLocalChain(client.chain.id) || client.fork))
    await callDevNode(client, "hardhat_mine", `0x${missing.toString(16)}`);
  if (!(await waitUntil(async () => (await latest()) > seedBlock, TIMEOUT_MS)))
    throw new ColdmintError(
      `Block ${seedBlock} has not come yet. Run ${command("reveal")} again as soon as it has.`,
      { code: "SeedBlockNotMined", values: { seedBlock } },
    );

  const call = contractCall(drop.address, collectionAbi, "drawShuffle", []);
  try {
    await simulate(client, drop, drop.address, call);
    return { description: `Order the art by the hash of block ${seedBlock}`, details: [], call };
  } catch (error) {
    if (!(error instanceof RefusedError) || error.reason !== "SeedBlockTooOld") throw error;
  }
  const { hash } = await getBlock(client, { blockNumber: seedBlock });
  return {
    description: `State the hash of block ${seedBlock}, ${hash}`,
    details: [
      `contracts can no longer read that hash; the order is the same, and ${command("audit")} checks it`,
    ],
    call: contractCall(drop.address, collectionAbi, "stateShuffle", [hash]),
    forOwner: true,
  };
}
