import type { Standard } from "./types.ts";

type StandardTraits = { isFungible?: true; isExternal?: true };

const STANDARDS: Record<Exclude<Standard, "custom">, StandardTraits> = {
  erc721: {},
  "erc721-mirror": {},
  erc1155: {},
  erc20: { isFungible: true },
  "mud-erc721": { isExternal: true },
  "mud-erc20": { isFungible: true, isExternal: true },
};

function traitsOf(standard: Standard): StandardTraits | undefined {
  return STANDARDS[standard as keyof typeof STANDARDS];
}

/** Whether quantities are amounts of an ERC-20. Such claims are free. */
export function isFungible(standard: Standard): boolean {
  return !!traitsOf(standard)?.isFungible;
}

/** Whether the token and its metadata belong to another system. Each such standard is in extensions/externalTokens.ts. */
export function isExternal(standard: Standard): boolean {
  return !!traitsOf(standard)?.isExternal;
}

/** Whether the drop is the NFT contract itself, with its metadata and royalty. */
export function isCollection(standard: Standard): boolean {
  return !isFungible(standard) && !isExternal(standard);
}

/** Whether the drop is someone's own subclass of `Drop`, which may report a standard of its own. */
export function isCustom(standard: Standard): boolean {
  return !traitsOf(standard);
}
