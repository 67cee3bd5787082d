import * as z from "zod";
import * as field from "../fields/fields.ts";
import { stageSchema } from "../stages/configs.ts";
import { signupSchema } from "./signupSchema.ts";

export const baseUriSchema = field.uri.refine(
  (uri) => /\/$|\.json$|\{id\}|^data:/.test(uri),
  'must end in "/", so that a token\'s id can follow, or in ".json" if all tokens share it.',
);

const collection = {
  name: field.name,
  symbol: field.name,
  /** Pictures to build the metadata from. They stand in for the URIs and the provenance hash. */
  art: z
    .strictObject({
      folder: field.text,
      /** A CSV or workbook with a row for each token. */
      traits: field.text.optional(),
      sheet: field.text.optional(),
      /** For the collection, and for tokens without their own. */
      description: field.text.optional(),
    })
    .optional(),
  /** The folder of the tokens' metadata, ending in "/", or one URI for them all. */
  baseURI: baseUriSchema.optional(),
  /** What follows the id in a token's URI, such as ".json". */
  uriSuffix: z.string().optional(),
  contractURI: field.uri.optional(),
  /** Keeps the tokens' metadata off the chain until `coldmint reveal`. With `art`, `{}` is enough. */
  reveal: z
    .strictObject({
      /** Required without `art`. */
      placeholderURI: field.uri.optional(),
      provenanceHash: z
        .string()
        .regex(/^0x[0-9a-fA-F]{64}$/, "must be 0x and 64 hex digits, as `coldmint provenance` prints it.")
        .optional(),
      /** erc721: a block's hash orders the art once minting is over, so that nobody knows the order before. */
      shuffle: field.flag.optional(),
    })
    .optional(),
  /** Whether holders can burn their tokens. */
  burnable: field.flag.optional(),
  /** The ERC-721C validator that decides on transfers. A drop that is deployed without one can never have one. */
  transferValidator: field.address.optional(),
};

const inWorld = {
  /** A MUD World. */
  world: field.address,
  /** The one that the token's module was installed in. */
  namespace: field.text.refine(
    (name) => new TextEncoder().encode(name).length <= 14,
    "must fit in 14 bytes.",
  ),
  /** The most that the drop mints. The game's own mints do not count. */
  maxSupply: field.amount,
};

const token = z.discriminatedUnion(
  "standard",
  [
    z.strictObject({
      standard: z.literal("erc721"),
      ...collection,
      maxSupply: field.amount,
      reserve: field.wholeNumber.optional(),
    }),
    z.strictObject({
      standard: z.literal("erc721-mirror"),
      ...collection,
      maxSupply: field.amount.optional(),
    }),
    z.strictObject({
      standard: z.literal("erc1155"),
      ...collection,
      maxSupply: field.amount.optional(),
      reserve: field.wholeNumber.optional(),
    }),
    z.strictObject({
      standard: z.literal("erc20"),
      address: field.address,
      maxSupply: field.amount.optional(),
      /** Whether the drop calls the token's `mint`, rather than paying from its own balance. */
      mint: field.flag.optional(),
      /** From when the owner may take back what is unclaimed. Without it, never. */
      reclaimAfter: field.time.optional(),
    }),
    z.strictObject({
      standard: z.literal("mud-erc721"),
      ...inWorld,
      /** Where the drop's ids start. It passes over those that the game has taken. */
      firstId: field.wholeNumber,
    }),
    z.strictObject({ standard: z.literal("mud-erc20"), ...inWorld }),
    /** A subclass of `Drop` that you deployed yourself, and then gave to `coldmint adopt`. */
    z.strictObject({ standard: z.literal("custom"), name: field.name, maxSupply: field.amount.optional() }),
  ],
  {
    error:
      'must have a standard of "erc721", "erc721-mirror", "erc1155", "erc20", "mud-erc721" or "mud-erc20".',
  },
);

export const siteSchema = z.strictObject({
  title: field.text.optional(),
  description: field.text.optional(),
  /** A picture beside the config, or a URL. */
  image: field.text.optional(),
  accent: z
    .string()
    .regex(/^#[0-9a-fA-F]{6}$/, 'must be a colour such as "#2f5bea".')
    .optional(),
  /** Each link's label and URL. */
  links: z.record(z.string(), field.webUrl).optional(),
  /** Where the site will be. Social previews need it to find the picture. */
  url: field.webUrl.optional(),
  /** The RPCs that visitors use, in order. They are published. */
  rpcUrl: field.oneOrMore(field.webUrl).optional(),
  /** An RPC for Ethereum's main network, to look up ENS names from another chain. It is published. */
  ensRpcUrl: field.webUrl.optional(),
  /** Where `coldmint relay` can be reached. */
  relayUrl: field.webUrl.optional(),
  /** An ERC-7677 paymaster, which smart wallets ask to pay a claim's gas. It is published. */
  paymasterUrl: field.webUrl.optional(),
  /** Where `coldmint index` can be reached. */
  indexerUrl: field.webUrl.optional(),
  /** Where `coldmint signup serve` can be reached. */
  signupUrl: field.webUrl.optional(),
  explorerUrl: field.webUrl.optional(),
  /** The gateways for `ipfs://` media, tried in order. By default, public ones. */
  ipfsGateway: field.oneOrMore(field.webUrl).optional(),
  walletConnectProjectId: field.text.optional(),
});

export const configSchema = z.strictObject({
  token,
  stages: z.array(stageSchema, "must be a list of stages.").min(1, "must have at least one stage."),
  /** Keeps a deploy from going to another chain by mistake. */
  chain: field.chain.optional(),
  /** A clone of shared code is cheap to deploy, and a standalone contract a little cheaper to mint from. By default, "clone". */
  contract: field.oneOf("clone", "standalone").optional(),
  /** By default, whoever deploys. */
  owner: field.address.optional(),
  /** Who gets the proceeds, for good. By default, the owner. */
  payout: z
    .preprocess(
      (value: string | { address: string; percent: number | string }[]) =>
        typeof value === "string" ? [{ address: value, percent: 100 }] : value,
      z
        .array(
          z.strictObject({ address: field.address, percent: field.percent }),
          "must be an address, or a list of { address, percent }.",
        )
        .max(20, "must have at most 20 payees."),
    )
    .optional(),
  royalty: z.strictObject({ percent: field.percent, receiver: field.address.optional() }).optional(),
  /** The ERC-20 that prices are in. By default, the chain's coin. */
  currency: field.address.optional(),
  delegation: z
    .strictObject({
      rights: z
        .string()
        .refine((rights) => new TextEncoder().encode(rights).length <= 32, "must fit in 32 bytes.")
        .optional(),
      /** A v2 registry, or "new" to deploy one. By default, delegate.xyz. */
      registry: z
        .union([z.literal("new"), field.address], 'must be an address with a sound checksum, or "new".')
        .optional(),
      v1: field.flag.optional(),
      /** A MUD World whose delegations count too. */
      world: field.address.optional(),
    })
    .optional(),
  /** Collects the list's addresses, and may raffle its places. */
  signup: signupSchema.optional(),
  site: siteSchema.optional(),
  dev: z
    .strictObject({
      /** A folder that `coldmint dev` shows in place of `baseURI`, to preview it before an upload. */
      metadata: field.text.optional(),
    })
    .optional(),
});

/** A drop as its creator writes it. */
export type DropConfig = z.input<typeof configSchema>;

/** A config that has passed validation. */
export type Config = z.output<typeof configSchema>;

/** A sign-up comes before its drop, so for its commands and its site a config needs no token or stage. */
export const earlyConfigSchema = configSchema.partial({ token: true, stages: true });
export type EarlyConfig = z.output<typeof earlyConfigSchema>;
export type SignupOnlyConfig = Omit<DropConfig, "token" | "stages"> &
  Required<Pick<DropConfig, "signup">> & { token?: undefined; stages?: undefined };
