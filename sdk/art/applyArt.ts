import type { Project } from "../config/project.ts";
import type { Config } from "../config/schema.ts";
import { isCollectionToken } from "../config/tokens.ts";
import type { Reporter } from "../reporter.ts";
import { formatCount, plural } from "../text.ts";
import { getProjectArt } from "./projectArt.ts";
import type { BuiltArt } from "./types.ts";

/** The config with the URIs and the provenance hash that its `token.art` stands for. */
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

/** Tokens that the config could mint, and that the art lacks. */
export function* findBlankTokens({ token, stages }: Config, { tokens }: BuiltArt): Generator<string> {
  if (token.standard === "erc721" && BigInt(token.maxSupply) > tokens.length) {
    yield `token.maxSupply is ${formatCount(BigInt(token.maxSupply))}, and the art has ${plural(tokens.length, "token")}, so the rest would be blank. Lower it, or add pictures.`;
  }
  for (const [at, { tokenId }] of stages.entries()) {
    if (tokenId !== undefined && !tokens.some(({ id }) => id === String(tokenId)))
      yield `stages[${at}].tokenId is ${tokenId}, and the art has no such edition. Add its picture, or correct the id.`;
  }
}

/** Why this art cannot be the one that a drop's provenance hash has fixed, if it cannot. */
export function provenanceFault(onChain: string | undefined, art: BuiltArt): string | undefined {
  return onChain && onChain !== art.provenanceHash
    ? `The pictures, or their order, have changed since the drop was deployed: their provenance hash is ${art.provenanceHash}, and ${onChain} on chain for good. Put them back as they were.`
    : undefined;
}
