import { isAscii, isUtf8 } from "node:buffer";

/** Small, so that the rows parsed from a chunk are garbage before the collector has to move them. */
const CHUNK_BYTES = 1 << 15;

/** A file's encoding, from its byte-order mark or, failing that, its bytes. */
export function encodingOf(bytes: Buffer): string {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  // In UTF-16 without a mark, the zero bytes of Latin letters all fall on one side.
  const zeros = [0, 0] as [even: number, odd: number];
  const start = bytes.subarray(0, 512);
  for (const [at, byte] of start.entries()) if (byte === 0) zeros[(at % 2) as 0 | 1]++;
  if (zeros[1] > start.length / 4) return "utf-16le";
  if (zeros[0] > start.length / 4) return "utf-16be";
  // Addresses and digits are the same in every legacy code page, so one stands for them all.
  return isUtf8(bytes) ? "utf-8" : "windows-1252";
}

export function isBinary(bytes: Buffer): boolean {
  return bytes.toString("latin1", 0, 5) === "%PDF-" || decodeText(bytes.subarray(0, 4096)).includes("\0");
}

/** A file's text in pieces, with "\n" for every kind of line ending. It may be longer than one string. */
export function* decodeChunks(bytes: Buffer): Generator<{ text: string; bytesRead: number }> {
  const hasUtf8Mark = bytes.toString("latin1", 0, 3) === "\xef\xbb\xbf";
  const encoding = hasUtf8Mark ? "utf-8" : encodingOf(bytes);
  const decoder = new TextDecoder(encoding);
  // The decoder's strings take two bytes a character, which slows every later step.
  const isPlain = encoding === "utf-8" && isAscii(bytes);
  let held = "";
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
    const end = Math.min(start + CHUNK_BYTES, bytes.length);
    const isLast = end === bytes.length;
    const text =
      held +
      (isPlain
        ? bytes.toString("latin1", start, end)
        : decoder.decode(bytes.subarray(start, end), { stream: !isLast }));
    // A "\r" at the cut may be the start of a longer line ending.
    held = isLast ? "" : (/\r{1,2}$/.exec(text.slice(-2))?.[0] ?? "");
    const whole = text.slice(0, text.length - held.length);
    yield { text: whole.includes("\r") ? whole.replace(/\r\r\n|\r\n?/g, "\n") : whole, bytesRead: end };
  }
}

export function decodeText(bytes: Buffer): string {
  return Array.from(decodeChunks(bytes), ({ text }) => text).join("");
}
