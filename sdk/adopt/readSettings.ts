// Reads a live drop's settings, except for its stages, in the form in which a creator writes them in a config.

import { type Address, type Client, type Hex, zeroAddress, zeroHash } from "viem";
import { contractCall } from "../chain/call.ts";
import { readAll } from "../chain/readAll.ts";
import { baseUriSchema, type Config, type DropConfig } from "../config/schema.ts";
import { canonicalRegistry, DEFAULT_RIGHTS, decodeRights, encodeRights } from "../delegation/registry.ts";
import { isCustom } from "../drop/standards.ts";
import type { Drop } from "../drop/types.ts";
import { externalKindOf } from "../extensions/externalTokens.ts";
import { uri } from "../fields/fields.ts";
import { collectionAbi, dropAbi, erc20DropAbi } from "../generated/abis.ts";
import type { Metadata } from "../project/metadataOf.ts";
import { UNLIMITED_SUPPLY } from "../stages/liveStages.ts";
import { fieldWriters, numberIfExact } from "./fieldWriters.ts";
import type { Origin } from "./findHistory.ts";
import type { DropCode } from "./identifyCode.ts";

export type Settings = Omit<DropConfig, "stages">;
type TokenSettings = Pick<Settings, "token" | "royalty">;

/** `config` is the project's own, if it has one. It is used only for values that the chain no longer has. */
type Known = { drop: Drop; origin: Origin; code: DropCode; config?: Config };

export async function readSettings(client: Client, chainId: number, known: Known): Promise<Settings> {
  const { drop, code } = known;
  const [owner, pendingOwner, payees] = await readAll<
    [Address, Address, { account: Address; share: number }[]]
  >(
    client,
    (["owner", "pendingOwner", "payees"] as const).map((name) =>
      contractCall(drop.address, dropAbi, name, []),
    ),
  );
  const { token, royalty } = await readToken(client, known);
  const rights = decodeRights(drop.rights);
  // Rights that are not text cannot be written in a config. The commands still read them from the chain.
  const isText = rights !== drop.rights && encodeRights(rights) === drop.rights;
  const delegation = {
    rights: isText && rights !== DEFAULT_RIGHTS ? rights : undefined,
    registry: drop.registry === canonicalRegistry(chainId) ? undefined : drop.registry,
    v1: drop.registryV1 ? true : undefined,
    world: drop.world?.address,
  };
  return {
    token,
    contract: code.form === "standalone" && code.shared ? "standalone" : undefined,
    // While a transfer of ownership is pending, a config that named the current owner would cancel it.
    owner: [pendingOwner, owner].find((address) => address !== zeroAddress),
    payout: payees.length
      ? payees.map(({ account, share }) => ({ address: account, percent: share / 100 }))
      : undefined,
    // Left out, the receiver follows the owner, as it most likely did before.
    royalty: royalty?.receiver === owner ? { percent: royalty.percent } : royalty,
    currency: drop.currency.address,
    delegation: Object.values(delegation).some((value) => value !== undefined) ? delegation : undefined,
  };
}

async function readToken(client: Client, known: Known): Promise<TokenSettings> {
  const { drop } = known;
  const write = fieldWriters(drop);
  const maxSupply = write.tokens(drop.maxSupply ?? 0n);
  const requiredSupply = write.tokens(drop.maxSupply ?? UNLIMITED_SUPPLY) ?? 0;
  if (isCustom(drop.standard)) return { token: { standard: "custom", name: drop.token.name, maxSupply } };
  const external = externalKindOf(drop);
  if (external) {
    const { code, config } = known;
    return {
      token: await external.readConfig(client, {
        drop,
        maxSupply: requiredSupply,
        setUp: code.settings,
        config,
      }),
    };
  }
  if (drop.standard !== "erc20")
    return readCollection(client, known, drop.shuffled ? requiredSupply : maxSupply);

  const [mints, after] = await readAll<[boolean, bigint]>(
    client,
    (["mints", "reclaimAfter"] as const).map((name) => contractCall(drop.address, erc20DropAbi, name, [])),
  );
  // The contract stores "never" as a time that is too large for a config.
  const reclaimAfter = !mints && after < 2n ** 32n ? write.time(Number(after)) : undefined;
  return {
    token: {
      standard: "erc20",
      address: drop.token.address,
      maxSupply,
      mint: mints || undefined,
      reclaimAfter,
    },
  };
}

async function readCollection(
  client: Client,
  { drop, origin, config }: Known,
  maxSupply: number | string | undefined,
): Promise<TokenSettings> {
  const { address, standard, token } = drop;
  const [metadata, provenanceHash, [receiver, royalty], validator = zeroAddress] = await readAll<
    [Metadata, Hex, [Address, bigint], Address?]
  >(client, [
    contractCall(address, collectionAbi, "metadata", []),
    contractCall(address, collectionAbi, "provenanceHash", []),
    contractCall(address, collectionAbi, "royaltyInfo", [0n, 10_000n]),
    ...(drop.hasTransferValidator ? [contractCall(address, collectionAbi, "getTransferValidator", [])] : []),
  ]);
  const configured = config && ("reserve" in config.token ? config.token.reserve : 0n);
  const reserve = origin.reserve ?? configured ?? drop.reserveLeft;
  const baseURI = baseUriSchema.safeParse(metadata.baseURI).data;
  const hasProvenance = provenanceHash !== zeroHash;
  // A provenance hash needs a placeholder in a config. Once the drop is revealed, any URI will do, since it has no effect.
  const placeholderURI = uri.safeParse(metadata.placeholderURI).data ?? (hasProvenance ? baseURI : undefined);
  const reveal = {
    placeholderURI,
    provenanceHash: hasProvenance ? provenanceHash : undefined,
    shuffle: drop.shuffled,
  };
  return {
    token: {
      standard,
      name: token.name,
      symbol: token.symbol,
      maxSupply,
      ...(reserve > 0n && { reserve: numberIfExact(reserve) }),
      baseURI,
      uriSuffix: metadata.uriSuffix || undefined,
      contractURI: uri.safeParse(metadata.contractURI).data,
      reveal: placeholderURI || hasProvenance ? reveal : undefined,
      burnable: drop.burnable,
      transferValidator: validator === zeroAddress ? undefined : validator,
    } as Settings["token"],
    royalty: royalty ? { percent: Number(royalty) / 100, receiver } : undefined,
  };
}
