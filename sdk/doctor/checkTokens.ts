import type { ChainClient } from "../chain/connect.ts";
import type { Config } from "../config/schema.ts";
import { isCollectionToken } from "../config/tokens.ts";
import type { Drop } from "../drop/types.ts";
import { getCollection } from "../owner/metadata/collection.ts";
import { sampleUris } from "../owner/metadata/sampleUris.ts";
import { mediaUrls, webUrl } from "../published/mediaUrl.ts";
import { findMetadataProblem } from "../published/tokenMetadata.ts";
import { command } from "../wording.ts";
import { canInspectCors } from "./canInspectCors.ts";
import { type Finding, fail, notChecked, pass, warn } from "./findings.ts";

/** Fetches a sample of the token URIs that are on chain. An unrevealed base URI is never sent to a gateway. */
export async function checkTokens(
  client: ChainClient,
  config: Config,
  drop: Drop,
  origin: string,
): Promise<Finding[]> {
  const collection = await getCollection(client, drop);
  if (!collection) return [];
  const { metadata, frozen } = collection;
  if (!metadata.baseURI && !metadata.placeholderURI)
    return [
      fail("metadata", {
        code: "TokensHaveNoUri",
        field: "token.baseURI",
        message: "The tokens have no URI.",
        fix: `Set token.art or token.baseURI, and run ${command("deploy")}.`,
      }),
    ];

  const samples = await sampleUris(client, drop, metadata);
  if (!samples.length)
    return [
      notChecked("metadata", {
        code: "NoSampleTokenId",
        message: "No token id is known to try, since the gate collection has no token 0 or 1.",
      }),
    ];

  const fix = fixForMetadata(config, { isRevealed: !!metadata.baseURI, frozen });
  const source = { ipfsGateways: config.site?.ipfsGateway };
  const findings = await Promise.all(
    samples.map(async ({ what, uri }) => {
      const problem = await findMetadataProblem(source, uri);
      return problem
        ? fail("metadata", {
            code: "SampleMetadataBroken",
            values: { sample: what, problems: [problem] },
            message: `${what}: ${problem.message}`,
            fix,
          })
        : pass("metadata", {
            code: "SampleMetadataLoads",
            values: { sample: what },
            message: `${what} has metadata with a picture that loads.`,
          });
    }),
  );
  const working = samples.find((_, at) => findings[at]?.status === "pass");
  const urls = working ? mediaUrls(source, working.uri).filter(webUrl) : [];
  return [...findings, ...(await Promise.all(urls.map((url) => checkServer(url, origin)))).flat()];
}

function fixForMetadata(
  { token }: Config,
  { isRevealed, frozen }: { isRevealed: boolean; frozen: boolean },
): string {
  if (isCollectionToken(token) && token.art)
    return `Run ${command("publish art", isRevealed ? { revealed: true } : {})}, and check site.ipfsGateway.`;
  const check = "Check that the files are uploaded and pinned, and check site.ipfsGateway";
  if (frozen) return `${check}. The URI is frozen.`;
  return `${check} and ${isRevealed ? "token.baseURI and token.uriSuffix" : "token.reveal.placeholderURI"}.`;
}

/** Checks one gateway on its own. A working gateway would hide a dead one before it, which visitors still wait for. */
async function checkServer(url: string, origin: string): Promise<Finding[]> {
  const response = await fetch(url, { headers: { origin }, signal: AbortSignal.timeout(15_000) }).catch(
    () => undefined,
  );
  await response?.body?.cancel();
  const { host } = new URL(url);
  if (!response?.ok) {
    const answer = response ? `answers HTTP ${response.status}` : "does not answer";
    return [
      warn("metadata", {
        code: "GatewayDown",
        values: { host, status: response?.status },
        field: "site.ipfsGateway",
        message: `${host} ${answer}, so visitors fall back on another gateway.`,
        fix: "Replace it in site.ipfsGateway.",
      }),
    ];
  }
  // A page gets an answer only if the server allows other origins.
  if (!canInspectCors() || response.headers.has("access-control-allow-origin")) return [];
  return [
    warn("metadata", {
      code: "MetadataCorsMissing",
      values: { host },
      message: `The site's pages cannot read metadata from ${host} (CORS).`,
      fix: "Have it send Access-Control-Allow-Origin: *.",
    }),
  ];
}
