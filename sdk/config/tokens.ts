import type { Address } from "viem";
import { isCollection, isCustom, mintsInWorld } from "../drop/standards.ts";
import type { Config } from "./schema.ts";

type Token = Config["token"];
export type CollectionToken = Extract<Token, { symbol: string }>;
export type WorldToken = Extract<Token, { namespace: string }>;

export function isCollectionToken(token: Token): token is CollectionToken {
  return isCollection(token.standard) && !isCustom(token.standard);
}

export function isWorldToken(token: Token): token is WorldToken {
  return mintsInWorld(token.standard);
}

/** The MUD Worlds that a config names. */
export function worldsOf({ token, delegation }: Config): Address[] {
  return [...new Set([isWorldToken(token) ? token.world : [], delegation?.world ?? []].flat())];
}
