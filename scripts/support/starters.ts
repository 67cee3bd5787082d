import { STARTER_COVER, STARTER_DESCRIPTION, starterArt } from "../../sdk/art/starterArt.ts";
import type { StarterKind } from "../definitions/starterKinds.ts";

type Starter = {
  /** The config's fields, but for `site`. */
  fields: string;
  site?: string;
  /** The quotas of the demo wallets in allowlist.csv, if it has a list. */
  quotas?: number[];
  art?: ReturnType<typeof starterArt>;
  /** Its page in docs/guides. */
  guide: string;
};

const QUOTAS = [2, 3, 1];
const HOUR_MS = 3_600_000;
/** `coldmint dev` puts a practice contract at whatever address a config names. */
const standIn = (ending: string): string => `"0x${ending.padStart(40, "0")}"`;

const inHours = (hours: number): string =>
  `"${new Date((Math.floor(Date.now() / HOUR_MS) + hours) * HOUR_MS).toISOString().replace(".000", "")}"`;

const OWN_METADATA = `maxSupply: 1000,
    // Before you deploy, name the folder of metadata that you have uploaded:
    // baseURI: "ipfs://<your metadata folder>/",`;

const nft = (metadata = OWN_METADATA): string => `token: {
    standard: "erc721",
    name: "My Drop",
    symbol: "DROP",
    ${metadata}
  },`;

const stages = (...lines: string[]): string => `
  stages: [
    // Add start and end, such as "2027-01-05T17:00:00Z". Without them, a stage is open at once and for good.
    ${lines.join(",\n    ")},
  ],`;

const LISTED = '{ name: "Allowlist", kind: "allowlist", list: "allowlist.csv", quota: 2, price: "0.01" }';
const PUBLIC = '{ name: "Public", kind: "public", quota: 3, price: "0.02" }';
const GATED = `// Put the collection's address here.
    { name: "Holders", kind: "gated", collection: ${standIn("1001")}, price: "0.01" }`;

export const STARTERS: Record<StarterKind, () => Starter> = {
  allowlist: () => ({ fields: nft() + stages(LISTED, PUBLIC), quotas: QUOTAS, guide: "launch" }),

  art() {
    const art = starterArt();
    const metadata = `maxSupply: ${art.tokens},
    art: { folder: "art", traits: "traits.csv" },
    // Keeps the art secret until \`coldmint reveal\`:
    // reveal: {},`;
    const fields = nft(metadata) + stages(LISTED, PUBLIC);
    return { fields, site: `image: "${STARTER_COVER}",`, quotas: QUOTAS, art, guide: "pictures" };
  },

  holders: () => ({ fields: nft() + stages(GATED), guide: "launch" }),

  auction: () => ({
    fields: `${nft()}
  stages: [
    {
      name: "Auction",
      kind: "auction",
      startPrice: "1",
      endPrice: "0.1",
      start: ${inHours(0)},
      floorAt: ${inHours(24)},
      quota: 3,
      maxSupply: 1000,
      // Everyone pays the last price, and gets the rest back.
      rebate: true,
    },
  ],`,
    guide: "sales",
  }),

  airdrop: () => ({
    fields: `token: {
    standard: "erc20",
    // Put your token's address here.
    address: ${standIn("2002")},
    // From then on, you can take back what nobody has claimed.
    reclaimAfter: ${inHours(24 * 365)},
  },
  stages: [
    // Add locked: true, and nobody can change or stop it, you included.
    { name: "Airdrop", kind: "allowlist", list: "allowlist.csv", end: ${inHours(24 * 365)} },
  ],`,
    quotas: [2000, 3000, 1000],
    guide: "airdrops",
  }),

  raffle: () => ({
    fields: `// Name your wallet, so that only you can start the draw:
  // owner: "0x…",
  // After it, \`coldmint signup export --out winners.csv\` writes the list to name in the stage.
  signup: { end: ${inHours(24 * 7)}, winners: 500 },
  ${nft()}${stages(LISTED)}`,
    quotas: QUOTAS,
    guide: "signups",
  }),

  world: () => ({
    fields: `// Put your World's address in both places, and the namespace of the token to mint.
  token: { standard: "mud-erc721", world: ${standIn("4004")}, namespace: "cloaks", maxSupply: 500, firstId: 1_000_000 },
  delegation: { world: ${standIn("4004")} },${stages(GATED)}`,
    guide: "worlds",
  }),
};

export function configOf({ fields, site }: Starter): string {
  return `import { defineDrop } from "coldmint";

export default defineDrop({
  ${fields}
  site: {
    description: "${STARTER_DESCRIPTION}",${site ? `\n    ${site}` : ""}
  },
});
`;
}
