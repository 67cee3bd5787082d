// Checks the tokens' real URIs before a transaction puts them on chain or freezes them.

import { typeByExtension } from "../../art/mediaTypes.ts";
import type { ChainClient } from "../../chain/connect.ts";
import { isLocalChain, ON_THIS_MACHINE } from "../../chain/local.ts";
import type { Config } from "../../config/schema.ts";
import { isCollectionToken } from "../../config/tokens.ts";
import { ColdmintError } from "../../errors.ts";
import type { Metadata } from "../../project/metadataOf.ts";
import { mediaUrls } from "../../published/mediaUrl.ts";
import { findMetadataProblem } from "../../published/tokenMetadata.ts";
import type { Reporter } from "../../reporter.ts";
import { indentUnder, printable, printableLines, quote } from "../../text.ts";
import { command, option } from "../../wording.ts";
import { refuseOrWarn } from "../session.ts";
import { type Minting, sampleUris, type UriSample, uriOf } from "./sampleUris.ts";

export type MetadataCheckOptions = { skipMetadataCheck?: boolean };

export type ConfigOnChain = { client: ChainClient; config: Config };

const UNFILLED = /[<>…]|NewUriToReplace|\bYOUR[-_ ]|\/\/CID\//;
const MAX_SHOWN = 200;

/** Returns the URIs as lines of a plan. It throws if one is not metadata with a picture that loads. */
export async function checkMetadata(
  { client, config }: ConfigOnChain,
  minting: Minting,
  metadata: Metadata,
  { skipMetadataCheck, dryRun }: MetadataCheckOptions & { dryRun?: boolean },
  reporter: Reporter,
): Promise<string[]> {
  if (!metadata.baseURI && !metadata.placeholderURI) return [];
  const samples = await sampleUris(client, minting, metadata);
  const lines = samples.map(describeSample);
  requireFilledIn(metadata, lines);
  if (skipMetadataCheck) return [...lines, `not fetched, because of ${option("skipMetadataCheck")}`];
  if (!samples.length) return ["not fetched: no token's id is known, since the gate has no token 0 or 1"];

  const source = { ipfsGateways: config.site?.ipfsGateway };
  const isOnThisMachine = samples.every(({ uri }) =>
    mediaUrls(source, uri).every((url) => ON_THIS_MACHINE.test(url)),
  );
  if (!isOnThisMachine && !source.ipfsGateways && (await isRehearsal(client)))
    return [...lines, "not fetched, since nothing on this chain lasts"];

  const faultOf = async (uri: string): Promise<string | undefined> =>
    (await findMetadataProblem(source, uri))?.message;
  // The site's description can change after the art was uploaded, and no token's URI changes with it.
  const { token, site } = config;
  if (
    isCollectionToken(token) &&
    token.art &&
    !token.contractURI &&
    !token.art.description &&
    site?.description
  )
    samples.push({ what: "The collection", uri: metadata.contractURI });
  const faults = await Promise.all(samples.map(({ uri }) => faultOf(uri)));
  const failed = samples.filter((_, at) => faults[at]);
  if (!failed[0]) return [...lines, "fetched: metadata with a picture that loads"];

  const said = samples.flatMap(({ what }, at) => (faults[at] ? `${what}: ${faults[at]}` : []));
  const fix = await fixFor(config, minting, metadata, failed[0], failed.length < samples.length, faultOf);
  const blank = indentUnder("Tokens would be blank.", [
    ...lines,
    ...said,
    `${fix} If you are offline, pass ${option("skipMetadataCheck")}.`,
  ]);
  refuseOrWarn(
    {
      code: "TokensWouldBeBlank",
      values: { uris: failed.map(({ uri }) => uri) },
      field: "token",
      message: printableLines(blank),
      isMultiline: true,
    },
    { dryRun },
    reporter,
    "As things are, this would be refused.",
  );
  return lines;
}

/** The lines for a base URI that waits for its reveal, and so must be shown to no gateway. */
export async function describeHidden(
  client: ChainClient,
  minting: Minting,
  metadata: Metadata,
): Promise<string[]> {
  const lines = (await sampleUris(client, minting, metadata)).map(
    (sample) => `after the reveal, ${describeSample(sample)}`,
  );
  requireFilledIn(metadata, lines);
  return lines;
}

function describeSample({ what, uri }: UriSample): string {
  return printable(`${what.toLowerCase()}: ${uri.length > MAX_SHOWN ? `${uri.slice(0, MAX_SHOWN)}…` : uri}`);
}

/** Refuses the mistakes that show without a request: a picture's URI, or a placeholder left from a template. */
function requireFilledIn({ baseURI, placeholderURI, contractURI }: Metadata, lines: string[]): void {
  const fields = { baseURI, contractURI, "reveal.placeholderURI": baseURI ? "" : placeholderURI };
  for (const [field, uri] of Object.entries(fields)) {
    const isData = uri.startsWith("data:");
    const isPicture = isData
      ? uri.startsWith("data:image/")
      : !!typeByExtension(/\.(\w+)$/.exec(uri)?.[1] ?? "");
    const fault = isPicture
      ? 'is a picture, and must be JSON metadata with that picture as its "image"'
      : !isData && UNFILLED.test(uri) && "still has words that stand for the real address";
    if (fault)
      throw new ColdmintError(
        indentUnder(
          `Nothing was sent. token.${field}, ${quote(uri)}, ${fault}. Correct it, or let token.art make the URIs.`,
          lines,
        ),
        { code: isPicture ? "UriIsAPicture" : "UriIsUnfilled", values: { uri }, field: `token.${field}` },
      );
  }
}

/** A local chain, or a fork of a public one on this machine. */
async function isRehearsal(client: ChainClient): Promise<boolean> {
  if (isLocalChain(client.chain.id)) return true;
  const version = await client.request({ method: "web3_clientVersion" }, { retryCount: 0 }).catch(() => "");
  return /^(anvil|hardhat)/i.test(version);
}

async function fixFor(
  { token }: Config,
  { standard }: Minting,
  metadata: Metadata,
  { id }: UriSample,
  othersLoad: boolean,
  faultOf: (uri: string) => Promise<string | undefined>,
): Promise<string> {
  if (isCollectionToken(token) && token.art) {
    const upload = command("publish art", token.reveal && metadata.baseURI ? { revealed: true } : {});
    return `Upload the art with ${upload}. A public gateway can take minutes to find it; your own, as site.ipfsGateway, has it at once.`;
  }
  if (othersLoad && standard === "erc721" && id !== 1n)
    return "The supply seems larger than the art, whose ids must run from 1. Lower token.maxSupply, or upload the rest.";
  const isFolder = id !== undefined && metadata.baseURI.endsWith("/");
  for (const uriSuffix of isFolder ? [".json", ""].filter((one) => one !== metadata.uriSuffix) : []) {
    if (await faultOf(uriOf({ ...metadata, uriSuffix }, id as bigint))) continue;
    return uriSuffix
      ? 'The files end in ".json": set token.uriSuffix to that.'
      : "The files have no suffix: remove token.uriSuffix.";
  }
  return `Check that the files are uploaded and pinned, and check ${metadata.baseURI ? "token.baseURI, which must be the metadata's folder and not the pictures'" : "token.reveal.placeholderURI"}.`;
}
