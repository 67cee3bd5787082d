import type { Project } from "../config/project.ts";
import type { Config } from "../config/schema.ts";
import { isCollectionToken } from "../config/tokens.ts";
import type { Problem } from "../errors.ts";
import type { Reporter } from "../reporter.ts";
import { formatCount, plural } from "../text.ts";
import { getProjectArt } from "./projectArt.ts";
import type { BuiltArt } from "./types.ts";

/** Builds `token.art`, and returns the config with the resulting URIs and provenance hash filled in. */
export async function applyArt(
  project: Project,
  reporter: Reporter,
): Promise<{ config: Config; art?: BuiltArt }> {
  const { config } = project;
  const art = await getProjectArt(project, reporter);
  if (!art || !isCollectionToken(config.token)) return { config };
  const { baseURI, uriSuffix, contractURI, placeholderURI, provenanceHash } = art;
  const reveal = config.token.reveal && { placeholderURI, ...config.token.reveal, provenanceHash };
  const token = {
    ...config.token,
    baseURI,
    uriSuffix,
    contractURI: config.token.contractURI ?? contractURI,
    reveal,
  };
  return { config: { ...config, token }, art };
}

/**
 * The `contractURI` that a live drop should have. The site's description is only a default: it is not added to a drop
 * that was deployed without it, and a change to it means nothing once the metadata is frozen.
 */
export function contractUriFor(
  wanted: string,
  art: BuiltArt | undefined,
  live: { contractURI: string; isFrozen?: boolean },
): string {
  const hasSiteDescription = art?.plainContractURI && wanted === art.contractURI;
  return hasSiteDescription && (live.isFrozen || live.contractURI === art.plainContractURI)
    ? live.contractURI
    : wanted;
}

/** Finds the tokens that the config could mint, but that have no picture. A supply with no limit only gets a warning, elsewhere. */
export function* findBlankTokens({ token, stages }: Config, { tokens }: BuiltArt): Generator<Problem> {
  if (token.standard === "erc721" && token.maxSupply && BigInt(token.maxSupply) > tokens.length) {
    yield {
      message: `token.maxSupply is ${formatCount(BigInt(token.maxSupply))}, and the art has ${plural(tokens.length, "token")}, so the rest would be blank. Lower it, or add pictures.`,
      code: "SupplyExceedsArt",
      values: { maxSupply: String(token.maxSupply), tokens: tokens.length },
      field: "token.maxSupply",
    };
  }
  for (const [index, { tokenId }] of stages.entries()) {
    if (tokenId === undefined || tokens.some(({ id }) => id === String(tokenId))) continue;
    const field = `stages[${index}].tokenId`;
    yield {
      message: `${field} is ${tokenId}, and the art has no such edition. Add its picture, or correct the id.`,
      code: "EditionHasNoArt",
      values: { tokenId: String(tokenId) },
      field,
    };
  }
}

/** Returns a problem if the drop has a provenance hash on chain, and the art does not match it. */
export function provenanceFault(onChain: string | undefined, art: BuiltArt): Problem | undefined {
  if (!onChain || onChain === art.provenanceHash) return undefined;
  return {
    message: `The pictures, or their order, have changed since the drop was deployed: their provenance hash is ${art.provenanceHash}, but the one on chain is ${onChain} and cannot change. Put them back as they were.`,
    code: "ArtChangedSinceDeploy",
    values: { provenanceHash: art.provenanceHash, onChain },
    field: "token.art.folder",
  };
}
