import { type Client, erc721Abi } from "viem";
import { contractCall } from "../../chain/call.ts";
import { tryReadAll } from "../../chain/readAll.ts";
import type { StageSettings, Standard } from "../../drop/types.ts";
import { isUnlimited } from "../../drop/words.ts";
import type { Metadata } from "../../project/metadataOf.ts";

/** What decides a collection's token ids, from either a live drop or a config. */
export type Minting = {
  standard: Standard;
  stages: readonly StageSettings[];
  maxSupply?: bigint;
  shuffled?: true;
  artCount?: bigint;
  totalDelivered?: bigint;
};

/** `id` is missing where all tokens have one URI. */
export type UriSample = { what: string; uri: string; id?: bigint };

const MAX_EDITIONS = 10;

/** The URIs of the first and the last token, or of the editions. None if no id can be known. */
export async function sampleUris(client: Client, minting: Minting, given: Metadata): Promise<UriSample[]> {
  const isNumbered = minting.shuffled && !given.baseURI && given.placeholderURI.endsWith("/");
  const metadata = isNumbered ? { ...given, baseURI: given.placeholderURI } : given;
  const { baseURI, placeholderURI } = metadata;
  if (!baseURI.endsWith("/") && !(baseURI || placeholderURI).includes("{id}"))
    return [{ what: baseURI ? "Every token" : "The placeholder", uri: baseURI || placeholderURI }];
  return (await sampleIds(client, minting)).map((id) => ({
    what: `Token ${id}`,
    uri: uriOf(metadata, id),
    id,
  }));
}

/** Does what the contract's `uriOf` does, which older drops lack, and also fills in ERC-1155's `{id}`. */
export function uriOf({ baseURI, uriSuffix, placeholderURI }: Metadata, id: bigint): string {
  const uri = baseURI.endsWith("/") ? `${baseURI}${id}${uriSuffix}` : baseURI || placeholderURI;
  return uri.replaceAll("{id}", id.toString(16).padStart(64, "0"));
}

/** A supply with no limit has no last token, so the newest stands in for it. */
function lastIdOf({ maxSupply, artCount = maxSupply, totalDelivered }: Minting): bigint {
  return artCount === undefined || isUnlimited(artCount) ? totalDelivered || 1n : artCount;
}

async function sampleIds(client: Client, minting: Minting): Promise<bigint[]> {
  const { standard, stages } = minting;
  if (standard === "erc1155") return [...new Set(stages.map(({ tokenId }) => tokenId))].slice(-MAX_EDITIONS);
  const gate = standard === "erc721-mirror" && stages[0]?.scope;
  if (!gate) return [...new Set([1n, lastIdOf(minting)])];
  // A mirror token has its gate token's id, and a gate collection may start at 0 or at 1.
  const ids = [0n, 1n];
  const owners = await tryReadAll(
    client,
    ids.map((id) => contractCall(gate, erc721Abi, "ownerOf", [id])),
  );
  return ids.filter((_, at) => owners[at]);
}
