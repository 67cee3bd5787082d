import * as z from "zod";
import * as field from "../fields/fields.ts";
import { mustBe, rule } from "../fields/rules.ts";
import { stageSchema } from "../stages/configs.ts";
import { command } from "../wording.ts";
import { signupSchema } from "./signupSchema.ts";

export const baseUriSchema = field.uri.refine(
  (uri) => /\/$|\.json$|\{id\}|^data:/.test(uri),
  rule(
    "BaseUriEndingWrong",
    'must end in "/", so that a token\'s id can follow, or in ".json" if all tokens share it.',
  ),
);

const collection = {
  name: field.name,
  symbol: field.name,
  /** Pictures to build the metadata from. The URIs and the provenance hash are then computed from them. */
  art: z
    .strictObject({
      folder: field.text,
      /** A CSV or workbook with a row for each token. */
      traits: field.text.optional(),
      sheet: field.text.optional(),
      /** Describes the collection, and each token that has no description of its own. */
      description: field.text.optional(),
      /** Numbers the tokens from 1, in the order of the ids that they have. */
      renumber: field.flag.optional(),
      /** How to pair tokens with pictures, where the files leave that open. An error says when it is needed. */
      pairBy: z
        .enum(["name", "image", "order"], mustBe("ArtPairByUnknown", '"name", "image" or "order"'))
        .optional(),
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
        .regex(/^0x[0-9a-fA-F]{64}$/, {
          error: () =>
            rule(
              "ProvenanceHashMalformed",
              `must be 0x and 64 hex digits, as ${command("provenance")} prints it.`,
            ),
        })
        .optional(),
      /** ERC-721 only. A block's hash orders the art after minting ends, so nobody can know the order in advance. */
      shuffle: field.flag.optional(),
    })
    .optional(),
  /** Whether holders can burn their tokens. */
  burnable: field.flag.optional(),
  /** The ERC-721C validator that decides on transfers. A drop that is deployed without one can never have one. */
  transferValidator: field.address.optional(),
};

const inWorld = {
  /** The address of the MUD World. */
  world: field.address,
  /** The namespace that the token's module was installed in. */
  namespace: field.text.refine(
    (name) => new TextEncoder().encode(name).length <= 14,
    rule("FieldTooManyBytes", "must fit in 14 bytes.", { max: 14 }),
  ),
  /** The maximum that the drop can mint. The game's own mints do not count. */
  maxSupply: field.amount,
};

const token = z.discriminatedUnion(
  "standard",
  [
    z.strictObject({
      standard: z.literal("erc721"),
      ...collection,
      /** By default there is no limit, as in an open edition. A shuffle needs one. */
      maxSupply: field.amount.optional(),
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
      /** The time from which the owner may take back unclaimed tokens. By default, the owner never may. */
      reclaimAfter: field.time.optional(),
    }),
    z.strictObject({
      standard: z.literal("mud-erc721"),
      ...inWorld,
      /** The first id that the drop mints. It skips any id that the game has already minted. */
      firstId: field.wholeNumber,
    }),
    z.strictObject({ standard: z.literal("mud-erc20"), ...inWorld }),
    /** A subclass of `Drop` that you deployed yourself, and then gave to `coldmint adopt`. */
    z.strictObject({ standard: z.literal("custom"), name: field.name, maxSupply: field.amount.optional() }),
  ],
  {
    error: rule(
      "TokenStandardUnknown",
      'must have a standard of "erc721", "erc721-mirror", "erc1155", "erc20", "mud-erc721" or "mud-erc20".',
    ),
  },
);

export const siteSchema = z.strictObject({
  title: field.text.optional(),
  description: field.text.optional(),
  /** A picture beside the config, or a URL. */
  image: field.text.optional(),
  accent: z
    .string()
    .regex(/^#[0-9a-fA-F]{6}$/, rule("FieldNotColour", 'must be a colour such as "#2f5bea".'))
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
  stages: z
    .array(stageSchema, rule("StagesNotList", "must be a list of stages."))
    .min(1, rule("StagesEmpty", "must have at least one stage.")),
  /** Keeps a deploy from going to another chain by mistake. */
  chain: field.chain.optional(),
  /** A clone of shared code is cheap to deploy, and a standalone contract a little cheaper to mint from. By default, "clone". */
  contract: field.oneOf("clone", "standalone").optional(),
  /** By default, whoever deploys. */
  owner: field.address.optional(),
  /** Who receives the proceeds. It cannot be changed after the deploy. By default, the owner. */
  payout: z
    .preprocess(
      (value: string | { address: string; percent: number | string }[]) =>
        typeof value === "string" ? [{ address: value, percent: 100 }] : value,
      z
        .array(
          z.strictObject({ address: field.address, percent: field.percent }),
          rule("PayoutMalformed", "must be an address, or a list of { address, percent }."),
        )
        .max(20, rule("TooManyPayees", "must have at most 20 payees.", { max: 20 })),
    )
    .optional(),
  royalty: z.strictObject({ percent: field.percent, receiver: field.address.optional() }).optional(),
  /** The ERC-20 that prices are in. By default, the chain's coin. */
  currency: field.address.optional(),
  delegation: z
    .strictObject({
      rights: z
        .string()
        .refine(
          (rights) => new TextEncoder().encode(rights).length <= 32,
          rule("FieldTooManyBytes", "must fit in 32 bytes.", { max: 32 }),
        )
        .optional(),
      /** A v2 registry, or "new" to deploy one. By default, delegate.xyz. */
      registry: z
        .union(
          [z.literal("new"), field.address],
          rule("RegistryFieldMalformed", 'must be an address with a valid checksum, or "new".'),
        )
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
