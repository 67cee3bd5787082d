// Reads a zip archive that may be damaged or hostile. The field offsets are those of PKWARE's APPNOTE, section 4.3.
// fflate's own readers either unpack a whole file at once or ignore the central directory, so only its inflater is used.
import { Inflate } from "fflate";
import { ColdmintError } from "../../../errors.ts";

/** A file as the central directory describes it. `offset` is where its local header is. */
export type ZipEntry = {
  path: string;
  size: number;
  compressedSize: number;
  offset: number;
  method: number;
  isEncrypted: boolean;
};

const MAX_FILES = 10_000;
const [STORED, DEFLATED] = [0, 8];
const SIGNATURES = {
  localHeader: 0x04034b50,
  entry: 0x02014b50,
  end: 0x06054b50,
  zip64End: 0x06064b50,
  zip64Locator: 0x07064b50,
};
const END_SIZE = 22;
const MAX_COMMENT_SIZE = 0xffff;
/** A 32-bit field holds this if its real value is in the entry's ZIP64 extra field. */
const SEE_ZIP64 = 0xffffffff;

/** Deflate expands data at most about 1,000 times, so one step cannot produce more than 17 MB. */
const INPUT_STEP = 1 << 14;
const OUTPUT_CHUNK = 1 << 14;
/** Twice the largest stored block. After this much input without output, the stream has ended or is padding. */
const MAX_IDLE_INPUT = 1 << 17;

/** Lists an archive's files. A field that lies outside the archive makes `DataView` throw a `RangeError`. */
export function listZip(bytes: Uint8Array): ZipEntry[] {
  const view = viewOf(bytes);
  const { count, start } = findDirectory(view);
  check(count <= MAX_FILES, "it has too many files");
  const decoder = new TextDecoder();
  const entries: ZipEntry[] = [];
  for (let at = start; entries.length < count; ) {
    check(view.getUint32(at, true) === SIGNATURES.entry, "its directory is damaged");
    const nameEnd = at + 46 + view.getUint16(at + 28, true);
    const extraEnd = nameEnd + view.getUint16(at + 30, true);
    const next = extraEnd + view.getUint16(at + 32, true);
    check(next <= bytes.length, "its directory is cut off");

    // Some Windows programs write backslashes.
    const path = decoder.decode(bytes.subarray(at + 46, nameEnd)).replaceAll("\\", "/");
    check(!/^([a-z]:|\/)|(^|\/)\.\.(\/|$)/i.test(path), "a path leads outside it");
    const flags = view.getUint16(at + 8, true);
    check(!(flags & 0x40), "it uses strong encryption");
    const wideValues = zip64Values(viewOf(bytes.subarray(nameEnd, extraEnd)));
    const [size, compressedSize, offset] = [24, 20, 42].map((field) => {
      const value = view.getUint32(at + field, true);
      return value === SEE_ZIP64 ? (wideValues.shift() ?? value) : value;
    }) as [number, number, number];
    const [method, isEncrypted] = [view.getUint16(at + 10, true), !!(flags & 1)];
    check(method !== STORED || isEncrypted || size === compressedSize, "a stored file has two sizes");
    entries.push({ path, size, compressedSize, offset, method, isEncrypted });
    at = next;
  }
  return entries;
}

/** Unpacks a file in small chunks. It throws if the file turns out larger or smaller than the directory says. */
export function* unzipEntry(bytes: Uint8Array, entry: ZipEntry): Generator<Uint8Array> {
  const { offset, method } = entry;
  check(!entry.isEncrypted, "a file is encrypted");
  check(method === STORED || method === DEFLATED, "a file uses an unknown compression method");
  const view = viewOf(bytes);
  check(view.getUint32(offset, true) === SIGNATURES.localHeader, "a file's header is damaged");
  const start = offset + 30 + view.getUint16(offset + 26, true) + view.getUint16(offset + 28, true);
  check(start + entry.compressedSize <= bytes.length, "a file is cut off");

  const data = bytes.subarray(start, start + entry.compressedSize);
  let size = 0;
  for (const piece of method === STORED ? [data] : inflate(data)) {
    size += piece.length;
    check(size <= entry.size, "a file is larger than it says");
    for (let at = 0; at < piece.length; at += OUTPUT_CHUNK) yield piece.subarray(at, at + OUTPUT_CHUNK);
  }
  check(size === entry.size, "a file is smaller than it says");
}

function* inflate(data: Uint8Array): Generator<Uint8Array> {
  const pieces: Uint8Array[] = [];
  const inflater = new Inflate((piece) => piece.length && pieces.push(piece));
  // The inflater copies its unused input at every step, which would take quadratic time on a long tail of it.
  for (let at = 0, idle = 0; at < data.length && idle <= MAX_IDLE_INPUT; at += INPUT_STEP) {
    inflater.push(data.subarray(at, at + INPUT_STEP), at + INPUT_STEP >= data.length);
    idle = pieces.length ? 0 : idle + INPUT_STEP;
    yield* pieces.splice(0);
  }
}

/** Reads the record at the archive's end, which says where the central directory starts and how many entries it has. */
function findDirectory(view: DataView): { count: number; start: number } {
  const last = view.byteLength - END_SIZE;
  let end = last;
  while (view.getUint32(end, true) !== SIGNATURES.end) {
    end--;
    check(end >= 0 && last - end <= MAX_COMMENT_SIZE, "it has no directory");
  }
  check(view.getUint16(end + 20, true) === last - end, "it has extra bytes at its end");

  if (end < 20 || view.getUint32(end - 20, true) !== SIGNATURES.zip64Locator) {
    check(view.getUint16(end + 4, true) === 0, "it is one part of a split archive");
    return { count: view.getUint16(end + 10, true), start: view.getUint32(end + 16, true) };
  }
  const record = getUint64(view, end - 12);
  check(view.getUint32(record, true) === SIGNATURES.zip64End, "its directory is damaged");
  check(view.getUint32(record + 16, true) === 0, "it is one part of a split archive");
  return { count: getUint64(view, record + 32), start: getUint64(view, record + 48) };
}

/** Returns the 64-bit values among an entry's extra fields. */
function zip64Values(extra: DataView): number[] {
  const values: number[] = [];
  for (let at = 0; at + 4 <= extra.byteLength; ) {
    const end = at + 4 + extra.getUint16(at + 2, true);
    check(end <= extra.byteLength, "an extra field is cut off");
    if (extra.getUint16(at, true) === 1)
      for (let value = at + 4; value + 8 <= end; value += 8) values.push(getUint64(extra, value));
    at = end;
  }
  return values;
}

function getUint64(view: DataView, at: number): number {
  return Number(view.getBigUint64(at, true));
}

function viewOf({ buffer, byteOffset, length }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, length);
}

function check(condition: boolean, reason: string): void {
  if (!condition)
    throw new ColdmintError(`The zip archive cannot be read: ${reason}.`, {
      code: "ZipUnreadable",
      values: { reason },
    });
}
