import type { ReactNode } from "react";
import { useLoadedDrop } from "../../react/DropLoader.tsx";
import { useSite } from "../../react/site.ts";
import { formatAmount, shorten } from "../../sdk/amounts.ts";
import { isFungible } from "../../sdk/drop/standards.ts";
import { describeQuantity } from "../../sdk/drop/words.ts";
import { mediaUrls, webUrl } from "../../sdk/published/mediaUrl.ts";
import { supplyLeft } from "../../sdk/stages/liveStages.ts";
import { ExternalLink } from "../_ui/Address.tsx";
import { Notice } from "../_ui/Notice.tsx";
import { Meter } from "../_ui/Progress.tsx";
import { useFirstThatLoads } from "../_ui/useFirstThatLoads.ts";

const KINDS = {
  erc721: "Collection",
  "erc721-mirror": "Companion collection",
  erc1155: "Editions",
  erc20: "Token claim",
  "mud-erc721": "Game tokens",
  "mud-erc20": "Token claim",
  custom: "Drop",
};

export function Artwork(): ReactNode {
  const { manifest } = useSite();
  const { src, ref, onError } = useFirstThatLoads(
    mediaUrls(manifest, manifest.image ?? "", document.baseURI),
  );
  return (
    <div className="artwork">
      {src ? (
        // biome-ignore lint/performance/noImgElement: a static site has no image optimiser
        <img ref={ref} src={src} alt={`The artwork of ${manifest.title}`} onError={onError} />
      ) : (
        <div className="monogram" aria-hidden="true">
          {[...manifest.title][0]}
        </div>
      )}
    </div>
  );
}

export function Introduction(): ReactNode {
  const { title, description, links, chain } = useSite().manifest;
  const drop = useLoadedDrop();
  const safeLinks = links.filter(({ url }) => webUrl(url));
  const remarks = [
    drop.hasTransferValidator &&
      "The creator can restrict transfers of these tokens, and so where they can be sold.",
    drop.burnable && "Holders can burn their tokens.",
  ].filter(Boolean);
  return (
    <section className="introduction">
      <p className="eyebrow">
        {KINDS[drop.standard] ?? KINDS.custom} on {chain.name}
      </p>
      <h1>{title}</h1>
      {description && <p className="description">{description}</p>}
      {safeLinks.length > 0 && (
        <ul className="links">
          {safeLinks.map(({ label, url }) => (
            <li key={label}>
              <ExternalLink href={url}>{label}</ExternalLink>
            </li>
          ))}
        </ul>
      )}
      <Supply />
      {remarks.length > 0 && <p className="terms">{remarks.join(" ")}</p>}
      {drop.paused && (
        <Notice tone="warning">
          <p>
            The creator has paused the drop
            {drop.stages.some(({ locked }) => locked) && ", but for its locked stages"}. This page updates
            when it resumes.
          </p>
        </Notice>
      )}
    </section>
  );
}

function Supply(): ReactNode {
  const drop = useLoadedDrop();
  const { totalDelivered, maxSupply, reserveLeft, token } = drop;
  const verb = isFungible(drop.standard) ? "claimed" : "minted";
  if (maxSupply === undefined)
    return (
      <p className="supply">
        {shorten(describeQuantity(drop, totalDelivered))} {verb}
      </p>
    );
  const remark = !supplyLeft(drop)
    ? isFungible(drop.standard)
      ? "All claimed"
      : "Sold out"
    : reserveLeft > 0n && `${formatAmount(reserveLeft, token.decimals)} reserved for the creator`;
  return (
    <div>
      <p className="supply">
        <span>
          <strong>{shorten(formatAmount(totalDelivered, token.decimals))}</strong> of{" "}
          {describeQuantity(drop, maxSupply)} {verb}
        </span>
        {remark && <span>{remark}</span>}
      </p>
      <Meter label={`Supply ${verb}`} value={totalDelivered} of={maxSupply} />
    </div>
  );
}
