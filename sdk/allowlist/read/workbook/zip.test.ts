import { createHash } from "node:crypto";
import { deflateRawSync } from "node:zlib";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { A, read, refusal } from "../../../../e2e/fixtures/lists/reading.ts";
import { workbook } from "../../../../e2e/fixtures/lists/workbook.ts";
import { ColdmintError } from "../../../errors.ts";
import { listZip, unzipEntry } from "./zip.ts";

const TEXT = Buffer.from("<row>some text</row>".repeat(5000));
const NOISE = createHash("shake256", { outputLength: 300_000 }).digest();

function unzip(bytes) {
  return Object.fromEntries(
    listZip(bytes).map((entry) => [
      entry.path,
      Buffer.concat([...unzipEntry(bytes, entry)]).toString("latin1"),
    ]),
  );
}

/** An archive of one file, after `edit` has changed its directory entry, its end record or the whole. */
function edited(edit, name = "a.xml") {
  const all = Buffer.from(zipSync({ [name]: TEXT }));
  edit({ all, entry: all.subarray(all.lastIndexOf("PK\x01\x02")), end: all.subarray(-22) });
  return all;
}

/** An archive whose one file has these bytes as its deflate stream. */
function withStream(stream, size) {
  const all = Buffer.from(zipSync({ a: stream }, { level: 0 }));
  const entry = all.subarray(all.lastIndexOf("PK\x01\x02"));
  entry.writeUInt16LE(8, 10);
  entry.writeUInt32LE(size, 24);
  return all;
}

test.each([0, 1, 9] as const)("files are read back at compression level %i", (level) => {
  expect(unzip(zipSync({ "xl\\a.xml": TEXT, noise: NOISE, empty: new Uint8Array() }, { level }))).toEqual({
    "xl/a.xml": TEXT.toString("latin1"),
    noise: NOISE.toString("latin1"),
    empty: "",
  });
});

test("ZIP64 sizes and records are read", () => {
  const wide = (...values) => Buffer.from(BigUint64Array.from(values, BigInt).buffer);
  const all = Buffer.from(
    zipSync({ a: [TEXT, { level: 0, extra: { 2: wide(TEXT.length, TEXT.length, 0) } }] }),
  );
  const start = all.lastIndexOf("PK\x01\x02");
  // fflate refuses to write the ZIP64 field's id, which follows the one-letter name.
  all.writeUInt16LE(1, start + 47);
  for (const field of [20, 24, 42]) all.writeUInt32LE(0xffffffff, start + field);
  const [body, end] = [all.subarray(0, -22), all.subarray(-22).fill(0xff, 8, 20)];
  const record = [
    Buffer.from("PK\x06\x06"),
    wide(44),
    Buffer.alloc(12),
    wide(1, 1, body.length - start, start),
  ];
  const locator = [Buffer.from("PK\x06\x07\0\0\0\0"), wide(body.length), Buffer.from([1, 0, 0, 0])];
  expect(unzip(Buffer.concat([body, ...record, ...locator, end]))).toEqual({ a: String(TEXT) });
});

test.each([
  ["too many files", edited(({ end }) => end.writeUInt16LE(10_001, 10))],
  ["split archive", edited(({ end }) => end.writeUInt16LE(1, 4))],
  ["extra bytes", Buffer.concat([edited(() => {}), Buffer.from("x")])],
  ["no directory", edited(() => {}).subarray(0, -30)],
  ["directory is damaged", edited(({ entry }) => entry.writeUInt8(0, 2))],
  ["directory is cut off", edited(({ entry }) => entry.writeUInt16LE(999, 28))],
  ["leads outside", edited(() => {}, "xl/../../a.xml")],
  ["leads outside", edited(() => {}, "/a.xml")],
  ["is encrypted", edited(({ entry }) => entry.writeUInt16LE(1, 8))],
  ["strong encryption", edited(({ entry }) => entry.writeUInt16LE(0x41, 8))],
  ["unknown compression", edited(({ entry }) => entry.writeUInt16LE(12, 10))],
  ["two sizes", edited(({ entry }) => entry.writeUInt16LE(0, 10))],
  ["header is damaged", edited(({ all }) => all.writeUInt8(0, 2))],
  ["file is cut off", edited(({ entry }) => entry.writeUInt32LE(1e6, 20))],
  ["larger than it says", edited(({ entry }) => entry.writeUInt32LE(TEXT.length - 1, 24))],
  ["smaller than it says", edited(({ entry }) => entry.writeUInt32LE(TEXT.length + 1, 24))],
])("an archive is refused: %s", (reason, bytes) => {
  expect(() => unzip(bytes)).toThrow(reason);
});

test("a zip bomb that understates its size is stopped before any of it is passed on", () => {
  const bytes = withStream(deflateRawSync(Buffer.alloc(40e6)), 1000);
  expect(() => unzipEntry(bytes, listZip(bytes)[0]).next()).toThrow("larger than it says");
});

// Quadratic work on this would take minutes, and so run into the suite's time limit.
test("a long tail after the end of a deflate stream is ignored", () => {
  const stream = Buffer.concat([deflateRawSync(TEXT), Buffer.alloc(100e6)]);
  expect(unzip(withStream(stream, TEXT.length))).toEqual({ a: String(TEXT) });
});

test("a workbook with any one byte changed is read or refused, and never crashes the reader", async () => {
  const book = workbook({ List: [[A]] });
  const outcomes = new Set();
  for (let at = 4; at < book.length; at++) {
    const copy = Buffer.from(book);
    copy[at] ^= 0x81;
    outcomes.add(
      await read(copy).then(
        () => "read",
        (error) => (error instanceof ColdmintError ? "refused" : error),
      ),
    );
  }
  expect(outcomes).toEqual(new Set(["read", "refused"]));
  expect(await refusal(book.subarray(0, 10))).toContain("cannot be read as an .xlsx");
});
