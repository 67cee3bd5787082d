import { type Address, type Hex, hexToString, stringToHex } from "viem";

export const DEFAULT_RIGHTS = "mint";

export const REGISTRY_V1: Address = "0x00000000000076A84feF008CDAbe6409d2FE638B";

/** ZKsync Era, Abstract and Treasure, and their test networks, derive addresses differently. */
const ZK_CHAINS = [324, 300, 2741, 11124, 61166, 978658];

/** The address of delegate.xyz v2 on a chain. This does not check that it is deployed there. */
export function canonicalRegistry(chainId: number): Address {
  return ZK_CHAINS.includes(chainId)
    ? "0x0000000059A24EB229eED07Ac44229DB56C5d797"
    : "0x00000000000000447e69651d841bD8D104Bed493";
}

/** Encodes rights as the registry stores them, as right-padded text. Empty text means all rights. */
export function encodeRights(rights: string): Hex {
  return stringToHex(rights, { size: 32 });
}

/** Decodes rights to text. Bytes that are not printable text are returned as hex. */
export function decodeRights(rights: Hex): string {
  const text = hexToString(rights).replace(/\0+$/, "");
  return /[\p{Cc}\p{Cf}\ufffd]/u.test(text) ? rights : text;
}
