import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { type Address, parseAbi } from "viem";
import { useSite } from "../../react/site.ts";
import { contractCall } from "../../sdk/chain/call.ts";
import { tryReadAll } from "../../sdk/chain/readAll.ts";
import { fetchMetadata } from "../../sdk/published/tokenMetadata.ts";
import { useFirstThatLoads } from "./useFirstThatLoads.ts";

const metadataAbi = parseAbi([
  "function tokenURI(uint256 id) view returns (string)",
  "function uri(uint256 id) view returns (string)",
]);

/** The metadata URIs of some tokens, read together. Pictures are an extra, so a failure just leaves them out. */
export function useTokenUris(
  contract: Address,
  tokenIds: readonly bigint[],
  isErc1155 = false,
): (string | undefined)[] {
  const { client } = useSite();
  const { data } = useQuery({
    queryKey: ["tokenUris", contract, tokenIds.join()],
    queryFn: () =>
      tryReadAll(
        client,
        tokenIds.map((id) => contractCall(contract, metadataAbi, isErc1155 ? "uri" : "tokenURI", [id])),
      ),
    staleTime: Number.POSITIVE_INFINITY,
  });
  return tokenIds.map((id, at) =>
    (data?.[at] as string | undefined)?.replaceAll("{id}", id.toString(16).padStart(64, "0")),
  );
}

/** `image` is the picture's URLs, in the order to try. */
export function useTokenMetadata(uri: string | undefined): { name?: string; image: string[] } {
  const { manifest } = useSite();
  const { data } = useQuery({
    queryKey: ["metadata", uri],
    queryFn: () => fetchMetadata(manifest, uri as string, document.baseURI),
    // A token without a base URI returns its bare id, which must not be fetched as a path on this site.
    enabled: !!uri?.includes(":"),
    staleTime: Number.POSITIVE_INFINITY,
  });
  return { name: data?.name, image: data?.imageUrls ?? [] };
}

/** A picture, or an empty frame. As an `img`, even an SVG can run no script. */
export function Picture({ src: urls, alt = "" }: { src: string[]; alt?: string }): ReactNode {
  const { src, onError } = useFirstThatLoads(urls);
  return (
    <span className="picture">
      {src && (
        // biome-ignore lint/performance/noImgElement: a static site has no image optimiser
        <img src={src} alt={alt} loading="lazy" referrerPolicy="no-referrer" onError={onError} />
      )}
    </span>
  );
}
