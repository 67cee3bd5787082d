import { type Client, encodeEventTopics, sha256 } from "viem";
import { getBlock, getBlockNumber } from "viem/actions";
import { provenanceOfHashes } from "../art/provenance.ts";
import { contractCall } from "../chain/call.ts";
import { isLocalChain } from "../chain/local.ts";
import { readAll } from "../chain/readAll.ts";
import { scanLogs } from "../chain/scanLogs.ts";
import { artOrder, getShuffle, type Shuffle } from "../drop/shuffle.ts";
import type { Drop } from "../drop/types.ts";
import type { Problem } from "../errors.ts";
import { ColdmintError } from "../errors.ts";
import { collectionAbi } from "../generated/abis.ts";
import { getCollection } from "../owner/metadata/collection.ts";
import { uriOf } from "../owner/metadata/sampleUris.ts";
import type { Metadata } from "../project/metadataOf.ts";
import type { MediaSource } from "../published/mediaUrl.ts";
import { fetchFile, fetchMetadata } from "../published/tokenMetadata.ts";
import type { Reporter } from "../reporter.ts";
import { firstFew } from "../text.ts";
import { command, option } from "../wording.ts";

export type ShuffleAudit = Shuffle & {
  /** The number of each minted token's art, from token 1 on. */
  order?: number[];
  isArtChecked: boolean;
  /** Whether the owner set the metadata again once the order was known. The provenance hash does not cover traits. */
  hasMetadataChanged: boolean;
};

const FILES_AT_ONCE = 8;

/** Recomputes a shuffle from its block, and checks the published art against the provenance hash. Without `media`, no file is fetched. */
export async function auditShuffle(
  client: Client,
  drop: Drop,
  media: MediaSource | undefined,
  reporter: Reporter,
): Promise<{ shuffle: ShuffleAudit; problems: Problem[] }> {
  const [shuffle, collection] = await Promise.all([getShuffle(client, drop), getCollection(client, drop)]);
  const { size, seed, seedBlock } = shuffle;
  if (!seed || !seedBlock || !collection) {
    const isMintedOut = drop.totalDelivered === drop.maxSupply;
    return {
      shuffle: { ...shuffle, isArtChecked: false, hasMetadataChanged: false },
      problems: seedBlock || !(isMintedOut || collection?.frozen) ? [] : [notCommitted(!!collection?.frozen)],
    };
  }

  const { hash } = await getBlock(client, { blockNumber: seedBlock });
  const order = artOrder(Number(size), hash).slice(0, Number(drop.totalDelivered));
  const reads = order.map((_, at) => contractCall(drop.address, collectionAbi, "uriOf", [BigInt(at + 1)]));
  const uris = await readAll<string[]>(client, reads);
  const misplaced = order.flatMap((art, at) =>
    uris[at] === uriOf(collection.metadata, BigInt(art)) ? [] : at + 1,
  );
  const art =
    media && !isOffLimits(client, media, collection.metadata)
      ? await checkArt(media, collection.metadata, Number(size), collection.provenanceHash, reporter)
      : undefined;
  const problems: Problem[] = [];
  if (seed !== hash)
    problems.push({
      code: "AuditShuffleSeedDiffers",
      values: { seed, seedBlock, hash },
      message: `The art was ordered by ${seed}, but the hash of block ${seedBlock} is ${hash}.`,
    });
  if (misplaced.length)
    problems.push({
      code: "AuditShuffleOrderDiffers",
      values: { tokenIds: misplaced },
      message: `These tokens do not have the art that the block's hash assigns to them: ${firstFew(misplaced.map((id) => `#${id}`))}.`,
    });
  if (art?.problem) problems.push(art.problem);
  const hasMetadataChanged = await isMetadataSetSince(client, drop, seedBlock);
  return { shuffle: { ...shuffle, order, isArtChecked: !!art?.wasFetched, hasMetadataChanged }, problems };
}

/** Until the commitment, the owner chooses what each token shows, and can change every URI by committing later. */
function notCommitted(isFrozen: boolean): Problem {
  return {
    code: "AuditShuffleNotCommitted",
    values: { isFrozen },
    message: `${isFrozen ? "The metadata is frozen" : "The drop is minted out"}, but the owner has not committed to the shuffle. Whatever art the tokens show now was not ordered by chance, and will change with the shuffle. The owner must run ${command("reveal")}.`,
  };
}

/** Whether the art could only come from a public gateway, which a rehearsal on a local chain never contacts. */
function isOffLimits({ chain }: Client, media: MediaSource, { baseURI }: Metadata): boolean {
  const hasGateway = !!(media.ipfsGateway ?? media.ipfsGateways);
  return !!chain && isLocalChain(chain.id) && !hasGateway && baseURI.startsWith("ipfs://");
}

/** The provenance hash may have been computed from the pictures or from the metadata, so either one may match. */
async function checkArt(
  media: MediaSource,
  metadata: Metadata,
  size: number,
  provenanceHash: string | undefined,
  reporter: Reporter,
): Promise<{ wasFetched: boolean; problem?: Problem }> {
  async function provenanceOf(fetchOne: (uri: string) => Promise<Uint8Array>): Promise<string> {
    const hashes: string[] = [];
    while (hashes.length < size) {
      const numbers = Array.from(
        { length: Math.min(FILES_AT_ONCE, size - hashes.length) },
        (_, at) => hashes.length + at + 1,
      );
      const files = await Promise.all(numbers.map((art) => fetchOne(uriOf(metadata, BigInt(art)))));
      hashes.push(...files.map((bytes) => sha256(bytes).slice(2)));
      reporter.progress("Fetching the art", hashes.length, size);
    }
    return provenanceOfHashes(hashes);
  }
  try {
    const ofPictures = await provenanceOf(async (uri) => {
      const { image = uri, imageUrls } = await fetchMetadata(media, uri);
      return fetchFile(media, image, imageUrls);
    });
    if (
      ofPictures === provenanceHash ||
      (await provenanceOf((uri) => fetchFile(media, uri))) === provenanceHash
    )
      return { wasFetched: true };
    const problem = {
      code: "AuditProvenanceDiffers",
      values: { published: ofPictures, onChain: provenanceHash },
      message: `The published pictures have the provenance hash ${ofPictures}, but the drop was deployed with ${provenanceHash}.`,
    };
    return { wasFetched: true, problem };
  } catch (error) {
    if (!(error instanceof ColdmintError)) throw error;
    const problem = {
      code: "AuditArtNotFetched",
      values: error.values,
      option: "skipArt",
      message: `The art could not be checked: ${error.message} To skip this check, pass ${option("skipArt")}.`,
    };
    return { wasFetched: false, problem };
  }
}

async function isMetadataSetSince(client: Client, { address }: Drop, fromBlock: bigint): Promise<boolean> {
  const topics = encodeEventTopics({ abi: collectionAbi, eventName: "MetadataSet" });
  for await (const { logs } of scanLogs(client, {
    address,
    topics,
    fromBlock,
    toBlock: await getBlockNumber(client),
  }))
    if (logs.length) return true;
  return false;
}
