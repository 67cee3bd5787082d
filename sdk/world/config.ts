import type { Address } from "viem";
import type { Config } from "../config/schema.ts";

export type WorldToken = Extract<Config["token"], { standard: "mud-erc721" | "mud-erc20" }>;

export function isWorldToken(token: Config["token"]): token is WorldToken {
  return token.standard === "mud-erc721" || token.standard === "mud-erc20";
}

/** The MUD Worlds that a config names. */
export function worldsOf({ token, delegation }: Config): Address[] {
  return [...new Set([isWorldToken(token) ? token.world : [], delegation?.world ?? []].flat())];
}
