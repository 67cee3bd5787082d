// Fetches a token's metadata through the gateways, and checks that it has a picture that loads. The site uses it too.

import { SIGNATURE_BYTES, typeByContent } from "../art/mediaTypes.ts";
import type { Problem } from "../errors.ts";
import { ColdmintError } from "../errors.ts";
import { MAX_METADATA_BYTES } from "../jsonLimits.ts";
import { quote } from "../text.ts";
import { isRetiredGateway, type MediaSource, mediaUrls } from "./mediaUrl.ts";

export type TokenMetadata = {
  name?: string;
  /** The picture's URI, as the metadata has it. */
  image?: string;
  /** The URLs to load it from, in the order to try. */
  imageUrls: string[];
};

const TIMEOUT_MS = 15_000;

/** Fetches a token's metadata. If no server has it, the error says what each one answered. */
export function fetchMetadata(source: MediaSource, uri: string, base?: string): Promise<TokenMetadata> {
  return fromFirst(uri, mediaUrls(source, uri, base), MAX_METADATA_BYTES, (bytes, url) => {
    const { name, image, image_data: svg } = parseMetadata(bytes);
    const drawn = typeof svg === "string" ? `data:image/svg+xml,${encodeURIComponent(svg)}` : undefined;
    const picture = typeof image === "string" && image ? image : drawn;
    const urls = picture ? mediaUrls(source, picture, url.startsWith("data:") ? undefined : url) : [];
    // The gateway that has just answered goes first, since an `img` waits long on one that hangs.
    const answered = urls.filter((one) => one.startsWith(`${new URL(url).origin}/`));
    return {
      name: typeof name === "string" ? name.slice(0, 80) : undefined,
      image: picture,
      imageUrls: [...new Set([...answered, ...urls])],
    };
  });
}

/** Finds why a URI is not metadata with a picture that loads. Returns undefined if it is. */
export async function findMetadataProblem(source: MediaSource, uri: string): Promise<Problem | undefined> {
  const retired = "is on a gateway that was retired, and needs to be an ipfs:// URI.";
  if (isRetiredGateway(uri))
    return { code: "MetadataGatewayRetired", values: { uri }, message: `${quoteUri(uri)} ${retired}` };
  try {
    const { image, imageUrls } = await fetchMetadata(source, uri);
    if (!image)
      return { code: "MetadataHasNoImage", values: { uri }, message: `${quoteUri(uri)} has no "image".` };
    if (isRetiredGateway(image))
      return {
        code: "PictureGatewayRetired",
        values: { uri: image },
        message: `The picture ${quoteUri(image)} ${retired}`,
      };
    return await fromFirst(image, imageUrls, SIGNATURE_BYTES, (bytes): undefined => {
      if (!isPicture(bytes)) throw new ColdmintError("is not a picture", { code: "MediaNotPicture" });
    }).catch(({ values, message }: ColdmintError) => ({
      code: "PictureNotLoaded",
      values,
      message: `The picture ${message}`,
    }));
  } catch (error) {
    if (!(error instanceof ColdmintError)) throw error;
    return { code: error.code, values: error.values, message: error.message };
  }
}

/** Fetches a whole file through the gateways. If no server has it, the error says what each one answered. */
export function fetchFile(
  source: MediaSource,
  uri: string,
  urls = mediaUrls(source, uri),
): Promise<Uint8Array> {
  return fromFirst(uri, urls, Number.POSITIVE_INFINITY, (bytes) => bytes);
}

function isPicture(bytes: Uint8Array): boolean {
  return typeByContent(bytes)?.role === "picture";
}

function parseMetadata(bytes: Uint8Array): Record<string, unknown> {
  try {
    const parsed = JSON.parse(new TextDecoder().decode(bytes));
    if (parsed?.constructor === Object) return parsed;
  } catch {}
  throw isPicture(bytes)
    ? new ColdmintError("is a picture, not JSON metadata", { code: "MetadataIsPicture" })
    : new ColdmintError("is not JSON metadata", { code: "MetadataNotJson" });
}

/**
 * Tries each URL in turn, and returns the first result. A gateway may answer HTTP 200 with an error page of its own,
 * so the next URL is also tried if `read` throws. Each error's message continues a sentence that starts with the URI.
 */
async function fromFirst<T>(
  uri: string,
  urls: string[],
  maxBytes: number,
  read: (bytes: Uint8Array, url: string) => T,
): Promise<T> {
  const problems: Problem[] = [];
  for (const url of urls) {
    try {
      return read(await fetchStart(url, maxBytes), url);
    } catch (error) {
      const { code, values, message }: Problem =
        error instanceof ColdmintError ? error : { code: "MediaNoAnswer", message: "gets no answer" };
      const host = url.startsWith("data:") ? undefined : new URL(url).host;
      problems.push({ code, values: { ...values, host }, message: host ? `${message} at ${host}` : message });
    }
  }
  const reasons = problems.map(({ message }) => message).join(", and ");
  throw new ColdmintError(`${quoteUri(uri)} ${reasons || "is not a URI that a browser can load"}.`, {
    code: "MediaNotLoaded",
    values: { uri, problems },
  });
}

async function fetchStart(url: string, maxBytes: number): Promise<Uint8Array> {
  const response = await fetch(url, { credentials: "omit", signal: AbortSignal.timeout(TIMEOUT_MS) });
  const reader = response.body?.getReader();
  try {
    if (!response.ok)
      throw new ColdmintError(`gets HTTP ${response.status}`, {
        code: "MediaHttpError",
        values: { status: response.status },
      });
    const chunks: BlobPart[] = [];
    for (let size = 0; reader && size < maxBytes; ) {
      const { done, value } = await reader.read();
      if (done) break;
      chunks.push(value);
      size += value.length;
    }
    return new Uint8Array(await new Blob(chunks).arrayBuffer());
  } finally {
    reader?.cancel().catch(() => {});
  }
}

/** Shortens a long URI in the middle, since its end names the file. */
function quoteUri(uri: string): string {
  return quote(uri.length > 70 ? `${uri.slice(0, 30)}…${uri.slice(-39)}` : uri);
}
