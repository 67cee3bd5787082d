import { erc721Abi } from "viem";
import { contractCall } from "../chain/call.ts";
import { tryReadAll } from "../chain/readAll.ts";
import { getCollection } from "../deployment/ownerActions.ts";
import type { Metadata } from "../deployment/target.ts";
import { mediaUrls, webUrl } from "../site/mediaUrl.ts";
import { findMetadataFault } from "../site/tokenMetadata.ts";
import type { Launch } from "./checkDrop.ts";
import { type Finding, fail, notChecked, pass, warn } from "./findings.ts";

const MOST_EDITIONS = 10;

/** Fetches a sample of the URIs on chain. A base URI that waits for its reveal is shown to no gateway. */
export async function checkTokens(launch: Launch, origin: string): Promise<Finding[]> {
  const { client, config } = launch.workspace;
  const collection = await getCollection(client, launch.drop);
  if (!collection) return [];
  const { metadata, frozen } = collection;
  const { baseURI, placeholderURI } = metadata;
  if (!baseURI && !placeholderURI)
    return [fail("metadata", "The tokens have no URI.", "Set token.baseURI, and run `coldmint deploy`.")];

  const samples = /\/$|\{id\}/.test(baseURI || placeholderURI)
    ? (await sampleIds(launch)).map((id) => ({ what: `Token ${id}`, uri: uriOf(metadata, id) }))
    : [{ what: baseURI ? "Every token" : "The placeholder", uri: baseURI || placeholderURI }];
  if (!samples.length)
    return [notChecked("metadata", "No token's id is known, since the gate has no token 0 or 1.")];

  const mend = `Check that the files are uploaded and pinned, and check site.ipfsGateway${frozen ? ". The URI is frozen" : ` and ${baseURI ? "token.baseURI and token.uriSuffix" : "token.reveal.placeholderURI"}`}.`;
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

/** As the contract's `uriOf`, which older drops lack, and with ERC-1155's `{id}` filled in. */
function uriOf({ baseURI, uriSuffix, placeholderURI }: Metadata, id: bigint): string {
  const uri = baseURI.endsWith("/") ? `${baseURI}${id}${uriSuffix}` : baseURI || placeholderURI;
  return uri.replaceAll("{id}", id.toString(16).padStart(64, "0"));
}

async function sampleIds({ workspace, drop }: Launch): Promise<bigint[]> {
  const { standard, stages, maxSupply = 1n } = drop;
  if (standard === "erc1155") return [...new Set(stages.map(({ tokenId }) => tokenId))].slice(-MOST_EDITIONS);
  const gate = standard === "erc721-mirror" && stages[0]?.scope;
  if (!gate) return [...new Set([1n, maxSupply])];
  // A companion has its gate token's id, and collections start at either.
  const ids = [0n, 1n];
  const owners = await tryReadAll(
    workspace.client,
    ids.map((id) => contractCall(gate, erc721Abi, "ownerOf", [id])),
  );
  return ids.filter((_, at) => owners[at]);
}
