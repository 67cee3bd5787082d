import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { type Address, parseAbi } from "viem";
import { contractCall } from "../../sdk/chain/call.ts";
import { tryReadAll } from "../../sdk/chain/readAll.ts";
import type { Manifest } from "../../sdk/site/manifest.ts";
import { mediaUrl } from "../../sdk/site/mediaUrl.ts";
import { useSite } from "../_site/site.ts";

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

export function useTokenMetadata(uri: string | undefined): { name?: string; image?: string } {
  const { manifest } = useSite();
  const { data } = useQuery({
    queryKey: ["metadata", uri],
    queryFn: () => fetchMetadata(manifest, uri as string),
    enabled: !!uri,
    staleTime: Number.POSITIVE_INFINITY,
  });
  return data ?? {};
}

/** A picture, or an empty frame. As an `img`, even an SVG can run no script. */
export function Picture({ src, alt = "" }: { src?: string; alt?: string }): ReactNode {
  const [broken, setBroken] = useState<string>();
  return (
    <span className="picture">
      {src && src !== broken && (
        // biome-ignore lint/performance/noImgElement: a static site has no image optimiser
        <img src={src} alt={alt} loading="lazy" referrerPolicy="no-referrer" onError={() => setBroken(src)} />
      )}
    </span>
  );
}

async function fetchMetadata(manifest: Manifest, uri: string): Promise<{ name?: string; image?: string }> {
  const url = mediaUrl(manifest, uri, document.baseURI);
  if (!url) return {};
  const response = await fetch(url, { credentials: "omit", signal: AbortSignal.timeout(15_000) });
  const { name, image } = await response.json();
  return {
    name: typeof name === "string" ? name.slice(0, 80) : undefined,
    image:
      typeof image === "string"
        ? mediaUrl(manifest, image, url.startsWith("data:") ? undefined : url)
        : undefined,
  };
}
