import type { Standard } from "./types.ts";

/** Whether quantities are amounts of an ERC-20, whose claims are free. */
export function isFungible(standard: Standard): boolean {
  return standard === "erc20" || standard === "mud-erc20";
}

/** Whether the drop mints a MUD World's token. */
export function mintsInWorld(standard: Standard): boolean {
  return standard === "mud-erc721" || standard === "mud-erc20";
}

/** Whether the drop is the NFT contract itself, with its metadata and royalty. */
export function isCollection(standard: Standard): boolean {
  return !isFungible(standard) && !mintsInWorld(standard);
}

/** Whether the drop is a subclass of `Drop` that is none of Coldmint's kinds. It may name a standard of its own. */
export function isCustom(standard: Standard): boolean {
  return !["erc721", "erc721-mirror", "erc1155", "erc20", "mud-erc721", "mud-erc20"].includes(standard);
}
