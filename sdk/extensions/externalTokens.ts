// Kinds of token that belong to another system, and that a drop mints with that system's permission.
import type { Address, Client } from "viem";
import type { ContractCall } from "../chain/call.ts";
import type { ChainClient } from "../chain/connect.ts";
import type { Config, DropConfig } from "../config/schema.ts";
import type { ExternalToken } from "../config/tokens.ts";
import type { MintRight } from "../drop/mintRight.ts";
import type { Asset, Drop, Standard } from "../drop/types.ts";
import type { Problem } from "../errors.ts";
import { worldTokens } from "../world/tokens.ts";

export type ExternalTokenKind = {
  /** Who controls the token's metadata, such as "the World". */
  owner: string;
  /** Finds the token that a config names, or throws. */
  find(client: ChainClient, token: ExternalToken): Promise<Asset & { address: Address }>;
  /** Returns undefined if there is no such token. */
  findAddress(client: ChainClient, token: ExternalToken): Promise<Address | undefined>;
  /** Why a drop with this config cannot mint the token, which is at `address`. */
  findObstacles(client: ChainClient, config: Config, address?: Address): Promise<Problem[]>;
  /** The token's line in a deploy plan. */
  describe(token: ExternalToken, address?: Address): string;
  /** The settings that cannot change after the deploy, by their path in the config. */
  fixedSettings(token: ExternalToken): Record<string, unknown>;
  /** The config's `token` for a deployed drop. `setUp` holds the drop's creation arguments, if they are known. */
  readConfig(
    client: Client,
    known: { drop: Drop; maxSupply: number | string; setUp?: readonly unknown[]; config?: Config },
  ): Promise<DropConfig["token"]>;
  /** Whether the drop may mint and, if it may not, the transaction with which the grantor would let it. */
  findMintRight(
    client: Client,
    drop: Drop,
  ): Promise<{ right: MintRight; grant?: { description: string; details: string[]; call: ContractCall } }>;
};

const KINDS: Record<ExternalToken["standard"], ExternalTokenKind> = {
  "mud-erc721": worldTokens,
  "mud-erc20": worldTokens,
};

/** For a config's token, or a drop. It returns undefined unless the standard is an external one. */
export function externalKindOf(token: ExternalToken): ExternalTokenKind;
export function externalKindOf(token: { standard: Standard }): ExternalTokenKind | undefined;
export function externalKindOf({ standard }: { standard: Standard }): ExternalTokenKind | undefined {
  return KINDS[standard as ExternalToken["standard"]];
}
