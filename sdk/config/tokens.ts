import { isCollection, isCustom, isExternal } from "../drop/standards.ts";
import type { Config } from "./schema.ts";

type Token = Config["token"];
export type CollectionToken = Extract<Token, { symbol: string }>;
export function isCollectionToken(token: Token): token is CollectionToken {
  return isCollection(token.standard) && !isCustom(token.standard);
}

export type ExternalToken = Extract<Token, { namespace: string }>;

export function isExternalToken(token: Token): token is ExternalToken {
  return isExternal(token.standard);
}
