import type { Config } from "../config/schema.ts";
import { isCollectionToken } from "../config/tokens.ts";

export type Metadata = { baseURI: string; uriSuffix: string; placeholderURI: string; contractURI: string };

/** The metadata that the config asks for. Before a delayed reveal, that is without its base URI. */
export function metadataOf({ token }: Config, isRevealed: boolean): Metadata | undefined {
  if (!isCollectionToken(token)) return undefined;
  return {
    baseURI: token.reveal && !isRevealed ? "" : (token.baseURI ?? ""),
    uriSuffix: token.uriSuffix ?? "",
    placeholderURI: token.reveal?.placeholderURI ?? "",
    contractURI: token.contractURI ?? "",
  };
}
