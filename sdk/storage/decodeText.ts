/** A chunk is small, so that the rows parsed from it can be collected before the garbage collector has to move them. */
const CHUNK_BYTES = 1 << 15;

/** Returns a file's encoding, from its byte-order mark or else from its content. */
export function encodingOf(bytes: Uint8Array): string {
  if (startsWith(bytes, "\xff\xfe")) return "utf-16le";
  if (startsWith(bytes, "\xfe\xff")) return "utf-16be";
  // In UTF-16 without a byte-order mark, the zero bytes of Latin letters are all at even or all at odd positions.
  const zeros = [0, 0] as [even: number, odd: number];
  const start = bytes.subarray(0, 512);
  for (const [at, byte] of start.entries()) if (byte === 0) zeros[(at % 2) as 0 | 1]++;
  if (zeros[1] > start.length / 4) return "utf-16le";
  if (zeros[0] > start.length / 4) return "utf-16be";
  // Addresses and digits are the same in every legacy code page, so any of them will do.
  return isUtf8(bytes) ? "utf-8" : "windows-1252";
}

export function isBinary(bytes: Uint8Array): boolean {
  return startsWith(bytes, "%PDF-") || decodeText(bytes.subarray(0, 4096)).includes("\0");
}

/** Whether a file is a zip archive, as an .xlsx workbook is. */
export function isZip(bytes: Uint8Array): boolean {
  return startsWith(bytes, "PK\x03\x04");
}

/** Decodes a file in chunks, since it may be too long for one string. Every kind of line ending becomes "\n". */
export function* decodeChunks(bytes: Uint8Array): Generator<{ text: string; bytesRead: number }> {
  const hasUtf8Mark = startsWith(bytes, "\xef\xbb\xbf");
  const encoding = hasUtf8Mark ? "utf-8" : encodingOf(bytes);
  // In streaming mode, Node's decoder returns strings with two bytes a character, which slow down every later step.
  // UTF-8 is therefore cut between characters, and each chunk is decoded by itself.
  const isStreamed = encoding !== "utf-8";
  const decoder = new TextDecoder(encoding, { ignoreBOM: !isStreamed });
  let held = "";
  for (let start = hasUtf8Mark ? 3 : 0, end = 0; start < bytes.length; start = end) {
    end = endOfChunk(bytes, start);
    const isLast = end === bytes.length;
    const text = held + decoder.decode(bytes.subarray(start, end), { stream: isStreamed && !isLast });
    // A "\r" at the end of a chunk may be the start of a longer line ending.
    held = isLast ? "" : (/\r{1,2}$/.exec(text.slice(-2))?.[0] ?? "");
    const whole = text.slice(0, text.length - held.length);
    yield { text: whole.includes("\r") ? whole.replace(/\r\r\n|\r\n?/g, "\n") : whole, bytesRead: end };
  }
}

export function decodeText(bytes: Uint8Array): string {
  return Array.from(decodeChunks(bytes), ({ text }) => text).join("");
}

/** Reads a few bytes as one character each, to look for a signature in a file whose encoding is unknown. */
export function toLatin1(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes);
}

function startsWith(bytes: Uint8Array, signature: string): boolean {
  return toLatin1(bytes.subarray(0, signature.length)) === signature;
}

function isUtf8(bytes: Uint8Array): boolean {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  try {
    for (let start = 0, end = 0; start < bytes.length; start = end) {
      end = endOfChunk(bytes, start);
      decoder.decode(bytes.subarray(start, end));
    }
    return true;
  } catch {
    return false;
  }
}

/** Moves a chunk's end back to the first byte of a UTF-8 character, which has at most three continuation bytes. */
function endOfChunk(bytes: Uint8Array, start: number): number {
  const end = start + CHUNK_BYTES;
  if (end >= bytes.length) return bytes.length;
  for (let cut = end; cut >= end - 3; cut--) if (((bytes[cut] as number) & 0xc0) !== 0x80) return cut;
  return end;
}
