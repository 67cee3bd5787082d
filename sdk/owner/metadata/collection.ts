import { type Client, zeroHash } from "viem";
import { contractCall } from "../../chain/call.ts";
import { requireAnswers, tryReadAll } from "../../chain/readAll.ts";
import { isCollection, isCustom, isExternal } from "../../drop/standards.ts";
import type { Drop } from "../../drop/types.ts";
import { ColdmintError } from "../../errors.ts";
import { externalKindOf } from "../../extensions/externalTokens.ts";
import { collectionAbi } from "../../generated/abis.ts";
import type { Metadata } from "../../project/metadataOf.ts";

type CollectionState = { metadata: Metadata; frozen: boolean; provenanceHash?: string };

/** Undefined for a drop that is no NFT collection. */
export async function getCollection(
  client: Client,
  { address, standard }: Drop,
): Promise<CollectionState | undefined> {
  if (!isCollection(standard)) return undefined;
  const reads = (["metadata", "metadataFrozen", "provenanceHash"] as const).map((name) =>
    contractCall(address, collectionAbi, name, []),
  );
  const answers = await tryReadAll(client, reads);
  if (isCustom(standard) && answers.includes(undefined)) return undefined;
  const [metadata, frozen, provenanceHash] = requireAnswers<[Metadata, boolean, string]>(reads, answers);
  return { metadata, frozen, provenanceHash: provenanceHash === zeroHash ? undefined : provenanceHash };
}

export async function requireCollection(client: Client, drop: Drop): Promise<CollectionState> {
  const collection = await getCollection(client, drop);
  if (!collection)
    throw new ColdmintError(
      isExternal(drop.standard)
        ? `The token's metadata is ${externalKindOf(drop)?.owner}'s, and not the drop's.`
        : `${isCustom(drop.standard) ? "This" : "An erc20"} drop has no metadata.`,
      { code: "DropHasNoMetadata", values: { standard: drop.standard } },
    );
  return collection;
}
