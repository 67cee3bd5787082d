import { createHash } from "node:crypto";
import { type Client, encodeEventTopics } from "viem";
import { getBlock, getBlockNumber } from "viem/actions";
import { provenanceOfHashes } from "../art/provenance.ts";
import { contractCall } from "../chain/call.ts";
import { isLocalChain } from "../chain/local.ts";
import { readAll } from "../chain/readAll.ts";
import { scanLogs } from "../chain/scanLogs.ts";
import { artOrder, getShuffle, type Shuffle } from "../drop/shuffle.ts";
import type { Drop } from "../drop/types.ts";
import { ColdmintError } from "../errors.ts";
import { collectionAbi } from "../generated/abis.ts";
import { getCollection } from "../owner/metadata/collection.ts";
import { uriOf } from "../owner/metadata/sampleUris.ts";
import type { Metadata } from "../project/metadataOf.ts";
import type { MediaSource } from "../published/mediaUrl.ts";
import { fetchFile, fetchMetadata } from "../published/tokenMetadata.ts";
import type { Reporter } from "../reporter.ts";
import { firstFew } from "../text.ts";

export type ShuffleAudit = Shuffle & {
  /** The number of each minted token's art, from token 1 on. */
  order?: number[];
  isArtChecked: boolean;
  /** Whether the owner set the metadata again once the order was known. The provenance hash does not cover traits. */
  hasMetadataChanged: boolean;
};

const FILES_AT_ONCE = 8;

/** Recomputes a shuffle from its block, and holds the published art to the provenance hash. Without `media`, no file is fetched. */
export async function auditShuffle(
  client: Client,
  drop: Drop,
  media: MediaSource | undefined,
  reporter: Reporter,
): Promise<{ shuffle: ShuffleAudit; problems: string[] }> {
  const [shuffle, collection] = await Promise.all([getShuffle(client, drop), getCollection(client, drop)]);
  const { size, seed, seedBlock } = shuffle;
  if (!seed || !seedBlock || !collection)
    return { shuffle: { ...shuffle, isArtChecked: false, hasMetadataChanged: false }, problems: [] };

  const { hash } = await getBlock(client, { blockNumber: seedBlock });
  const order = artOrder(Number(size), hash).slice(0, Number(drop.totalDelivered));
  const reads = order.map((_, at) => contractCall(drop.address, collectionAbi, "uriOf", [BigInt(at + 1)]));
  const uris = await readAll<string[]>(client, reads);
  const astray = order.flatMap((art, at) =>
    uris[at] === uriOf(collection.metadata, BigInt(art)) ? [] : `#${at + 1}`,
  );
  const art =
    media && !isOutOfReach(client, media, collection.metadata)
      ? await checkArt(media, collection.metadata, Number(size), collection.provenanceHash, reporter)
      : undefined;
  const problems = [
    seed !== hash && `The art was ordered by ${seed}, and the hash of block ${seedBlock} is ${hash}.`,
    astray.length > 0 &&
      `These tokens have other art than that block's hash gives them: ${firstFew(astray)}.`,
    art?.fault,
  ].filter((problem) => typeof problem === "string");
  const hasMetadataChanged = await isMetadataSetSince(client, drop, seedBlock);
  return { shuffle: { ...shuffle, order, isArtChecked: !!art?.wasFetched, hasMetadataChanged }, problems };
}

/** A rehearsal asks no public gateway. */
function isOutOfReach({ chain }: Client, media: MediaSource, { baseURI }: Metadata): boolean {
  const hasGateway = !!(media.ipfsGateway ?? media.ipfsGateways);
  return !!chain && isLocalChain(chain.id) && !hasGateway && baseURI.startsWith("ipfs://");
}

/** `coldmint provenance` may have been given the pictures or the metadata, so either counts. */
async function checkArt(
  media: MediaSource,
  metadata: Metadata,
  size: number,
  provenanceHash: string | undefined,
  reporter: Reporter,
): Promise<{ wasFetched: boolean; fault?: string }> {
  async function provenanceOf(fetchOne: (uri: string) => Promise<Uint8Array>): Promise<string> {
    const hashes: string[] = [];
    while (hashes.length < size) {
      const numbers = Array.from(
        { length: Math.min(FILES_AT_ONCE, size - hashes.length) },
        (_, at) => hashes.length + at + 1,
      );
      const files = await Promise.all(numbers.map((art) => fetchOne(uriOf(metadata, BigInt(art)))));
      hashes.push(...files.map((bytes) => createHash("sha256").update(bytes).digest("hex")));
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
    const fault = `The published pictures have the provenance hash ${ofPictures}, and the drop was deployed with ${provenanceHash}.`;
    return { wasFetched: true, fault };
  } catch (error) {
    if (!(error instanceof ColdmintError)) throw error;
    return {
      wasFetched: false,
      fault: `The art could not be checked: ${error.message} To go without it, pass --skip-art.`,
    };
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
