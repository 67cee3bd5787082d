import { isCollectionToken } from "../config/tokens.ts";
import { getCollection } from "../owner/metadata/collection.ts";
import { sampleUris } from "../owner/metadata/sampleUris.ts";
import { mediaUrls, webUrl } from "../published/mediaUrl.ts";
import { findMetadataFault } from "../published/tokenMetadata.ts";
import type { Launch } from "./checkDrop.ts";
import { type Finding, fail, notChecked, pass, warn } from "./findings.ts";

/** Fetches a sample of the URIs on chain. A base URI that waits for its reveal is shown to no gateway. */
export async function checkTokens(launch: Launch, origin: string): Promise<Finding[]> {
  const { client, config } = launch.workspace;
  const collection = await getCollection(client, launch.drop);
  if (!collection) return [];
  const { metadata, frozen } = collection;
  const { baseURI, placeholderURI } = metadata;
  if (!baseURI && !placeholderURI)
    return [
      fail(
        "metadata",
        "The tokens have no URI.",
        "Set token.art or token.baseURI, and run `coldmint deploy`.",
      ),
    ];

  const samples = await sampleUris(client, launch.drop, metadata);
  if (!samples.length)
    return [notChecked("metadata", "No token's id is known, since the gate has no token 0 or 1.")];

  const { token } = config;
  const mend =
    isCollectionToken(token) && token.art
      ? `Run \`coldmint publish art${baseURI ? " --revealed" : ""}\`, and check site.ipfsGateway.`
      : `Check that the files are uploaded and pinned, and check site.ipfsGateway${frozen ? ". The URI is frozen" : ` and ${baseURI ? "token.baseURI and token.uriSuffix" : "token.reveal.placeholderURI"}`}.`;
  const source = { ipfsGateways: config.site?.ipfsGateway };
  const findings = await Promise.all(
    samples.map(async ({ what, uri }) => {
      const fault = await findMetadataFault(source, uri);
      return fault
        ? fail("metadata", `${what}: ${fault}`, mend)
        : pass("metadata", `${what} has metadata with a picture that loads.`);
    }),
  );
  const sound = samples.find((_, at) => findings[at]?.status === "pass");
  const urls = sound ? mediaUrls(source, sound.uri).filter(webUrl) : [];
  return [...findings, ...(await Promise.all(urls.map((url) => checkServer(url, origin)))).flat()];
}

/** One sound gateway hides a dead one before it, which visitors still wait for. And a page needs CORS. */
async function checkServer(url: string, origin: string): Promise<Finding[]> {
  const response = await fetch(url, { headers: { origin }, signal: AbortSignal.timeout(15_000) }).catch(
    () => undefined,
  );
  await response?.body?.cancel();
  const { host } = new URL(url);
  if (!response?.ok) {
    const answer = response ? `answers HTTP ${response.status}` : "does not answer";
    return [
      warn(
        "metadata",
        `${host} ${answer}, so visitors fall back on another gateway.`,
        "Replace it in site.ipfsGateway.",
      ),
    ];
  }
  return response.headers.has("access-control-allow-origin")
    ? []
    : [
        warn(
          "metadata",
          `The site's pages cannot read metadata from ${host} (CORS).`,
          "Have it send Access-Control-Allow-Origin: *.",
        ),
      ];
}
