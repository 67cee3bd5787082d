import type { Content } from "./types.ts";

/** Many short strings are joined up to this length, since each chunk costs a write. */
const TEXT_BATCH_LENGTH = 1 << 20;

const encoder = new TextEncoder();

/** Any content as chunks of bytes. */
export async function* chunksOf(content: Content): AsyncGenerator<Uint8Array> {
  if (typeof content === "string" || content instanceof Uint8Array) yield toBytes(content);
  else if (Symbol.asyncIterator in content) for await (const piece of content) yield toBytes(piece);
  else yield* inBatches(content);
}

export async function bytesOf(content: Content): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  // A builder may reuse its buffer for the next chunk, so each is copied.
  for await (const chunk of chunksOf(content)) chunks.push(new Uint8Array(chunk));
  if (chunks.length === 1) return chunks[0] as Uint8Array;

  const bytes = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}

function* inBatches(pieces: Iterable<string | Uint8Array>): Generator<Uint8Array> {
  let text = "";
  for (const piece of pieces) {
    if (typeof piece === "string") text += piece;
    if (typeof piece === "string" && text.length < TEXT_BATCH_LENGTH) continue;
    if (text) yield toBytes(text);
    if (typeof piece !== "string") yield piece;
    text = "";
  }
  if (text) yield toBytes(text);
}

function toBytes(piece: string | Uint8Array): Uint8Array {
  return typeof piece === "string" ? encoder.encode(piece) : piece;
}
