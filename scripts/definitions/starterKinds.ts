/** What `init` can write, in the order that it lists them. */
export const STARTER_KINDS = {
  allowlist: "An NFT drop with an allowlist; I have its metadata",
  art: "An NFT drop from a folder of pictures",
  holders: "An NFT drop for the holders of another collection",
  auction: "An NFT auction, with a falling price and a rebate",
  airdrop: "A token airdrop",
  raffle: "An NFT drop whose list comes from a sign-up and a raffle",
  world: "A drop in a MUD World",
} as const;

export type StarterKind = keyof typeof STARTER_KINDS;
