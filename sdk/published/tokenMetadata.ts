// Fetches a token's metadata through the gateways, and tells whether it has a picture that loads. The site uses it too.
import { SIGNATURE_BYTES, typeByContent } from "../art/mediaTypes.ts";
import { ColdmintError } from "../errors.ts";
import { quote } from "../text.ts";
import { isRetiredGateway, type MediaSource, mediaUrls } from "./mediaUrl.ts";

export type TokenMetadata = {
  name?: string;
  /** The picture's URI, as the metadata has it. */
  image?: string;
  /** Where to load it, in the order to try. */
  imageUrls: string[];
};

const TIMEOUT_MS = 15_000;
const MAX_METADATA_BYTES = 8 << 20;

/** Throws, with what each server answered, if none has the metadata. */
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

/** Why a URI is not metadata with a picture that loads, or undefined if it is. */
export async function findMetadataFault(source: MediaSource, uri: string): Promise<string | undefined> {
  const retired = "is on a gateway that was retired, and needs to be an ipfs:// URI.";
  if (isRetiredGateway(uri)) return `${quoteUri(uri)} ${retired}`;
  try {
    const { image, imageUrls } = await fetchMetadata(source, uri);
    if (!image) return `${quoteUri(uri)} has no "image".`;
    if (isRetiredGateway(image)) return `The picture ${quoteUri(image)} ${retired}`;
    return await fromFirst(image, imageUrls, SIGNATURE_BYTES, (bytes): undefined => {
      if (!isPicture(bytes)) throw new ColdmintError("is not a picture");
    }).catch((error: Error) => `The picture ${error.message}`);
  } catch (error) {
    if (!(error instanceof ColdmintError)) throw error;
    return error.message;
  }
}

/** A whole file, through the gateways. Throws, with what each server answered, if none has it. */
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
  throw new ColdmintError(isPicture(bytes) ? "is a picture, not JSON metadata" : "is not JSON metadata");
}

/** A gateway can also fail with a page of its own and HTTP 200, so what `read` refuses falls through too. */
async function fromFirst<T>(
  uri: string,
  urls: string[],
  mostBytes: number,
  read: (bytes: Uint8Array, url: string) => T,
): Promise<T> {
  const faults: string[] = [];
  for (const url of urls) {
    try {
      return read(await fetchStart(url, mostBytes), url);
    } catch (error) {
      const fault = error instanceof ColdmintError ? error.message : "gets no answer";
      faults.push(url.startsWith("data:") ? fault : `${fault} at ${new URL(url).host}`);
    }
  }
  throw new ColdmintError(
    `${quoteUri(uri)} ${faults.join(", and ") || "is no URI that a browser can load"}.`,
  );
}

async function fetchStart(url: string, mostBytes: number): Promise<Uint8Array> {
  const response = await fetch(url, { credentials: "omit", signal: AbortSignal.timeout(TIMEOUT_MS) });
  const reader = response.body?.getReader();
  try {
    if (!response.ok) throw new ColdmintError(`gets HTTP ${response.status}`);
    const chunks: BlobPart[] = [];
    for (let size = 0; reader && size < mostBytes; ) {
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

/** A long URI keeps its end, which names the file. */
function quoteUri(uri: string): string {
  return quote(uri.length > 70 ? `${uri.slice(0, 30)}…${uri.slice(-39)}` : uri);
}
