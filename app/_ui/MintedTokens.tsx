import type { ReactNode } from "react";
import { useLoadedDrop } from "../../react/DropLoader.tsx";
import type { ClaimRecord } from "../../sdk/drop/readClaims.ts";
import { useFirst } from "./Disclosure.tsx";
import { Picture, useTokenMetadata, useTokenUris } from "./TokenPicture.tsx";

/** The NFTs that a claim minted. An ERC-20 claim has none. */
export function MintedTokens({ claim }: { claim: ClaimRecord }): ReactNode {
  const drop = useLoadedDrop();
  const isEdition = drop.standard === "erc1155";
  const [tokenIds, more] = useFirst(
    isEdition ? [drop.stages[claim.stage]?.tokenId ?? 0n] : claim.tokenIds,
    12,
  );
  const uris = useTokenUris(drop.token.address, tokenIds, isEdition);
  if (!tokenIds.length) return null;
  return (
    <>
      <ul className="tokens minted">
        {tokenIds.map((tokenId, at) => (
          <Token key={tokenId} tokenId={tokenId} uri={uris[at]} />
        ))}
      </ul>
      {more}
    </>
  );
}

function Token({ tokenId, uri }: { tokenId: bigint; uri?: string }): ReactNode {
  const { name, image } = useTokenMetadata(uri);
  const number = `#${tokenId}`;
  return (
    <li>
      <Picture src={image} />
      <span className="token-name">{name?.includes(number) ? name : [name, number].join(" ")}</span>
    </li>
  );
}
