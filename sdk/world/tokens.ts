import { type Address, type Client, type Hex, hexToString, parseAbi, slice } from "viem";
import { contractCall } from "../chain/call.ts";
import { readAll } from "../chain/readAll.ts";
import type { Config, DropConfig } from "../config/schema.ts";
import type { Drop } from "../drop/types.ts";
import { quote } from "../text.ts";
import type { WorldToken } from "./config.ts";
import { findTokenObstacles, findWorldToken, tokenAddressIn } from "./findToken.ts";
import { findWorldMintRight } from "./mintRight.ts";
import { puppetAbi } from "./tables.ts";

const nextIdAbi = parseAbi(["function nextId() view returns (uint256)"]);

/** A World's ERC-721 and ERC-20, as a kind of external token. */
export const worldTokens = {
  owner: "the World",
  find: findWorldToken,
  findAddress: tokenAddressIn,
  findObstacles: findTokenObstacles,
  findMintRight: findWorldMintRight,
  describe,
  fixedSettings,
  readConfig,
};

function describe(token: WorldToken, address?: Address): string {
  const ids = token.standard === "mud-erc721" ? `, from id ${token.firstId}` : "";
  return `it mints ${address}${ids}, once the owner of the namespace ${quote(token.namespace)} lets it, which is the next step`;
}

function fixedSettings(token: WorldToken): Record<string, unknown> {
  const firstId = "firstId" in token && String(token.firstId);
  return { "token.world": token.world, "token.namespace": token.namespace, "token.firstId": firstId };
}

type Known = { drop: Drop; maxSupply: number | string; setUp?: readonly unknown[]; config?: Config };

async function readConfig(
  client: Client,
  { drop, maxSupply, setUp, config }: Known,
): Promise<DropConfig["token"]> {
  const [world, systemId] = await readAll<[Address, Hex]>(
    client,
    (["world", "systemId"] as const).map((name) => contractCall(drop.token.address, puppetAbi, name, [])),
  );
  const token = { world, namespace: hexToString(slice(systemId, 2, 16)).replace(/\0+$/, ""), maxSupply };
  if (drop.standard === "mud-erc20") return { standard: "mud-erc20", ...token };

  const [nextId] = await readAll<[bigint]>(client, [contractCall(drop.address, nextIdAbi, "nextId", [])]);
  const configured = config?.token.standard === "mud-erc721" ? config.token.firstId : undefined;
  const firstId = (setUp?.[2] as bigint | undefined) ?? configured ?? nextId;
  return {
    standard: "mud-erc721",
    ...token,
    firstId: firstId >= 10n ** 15n ? String(firstId) : Number(firstId),
  };
}
