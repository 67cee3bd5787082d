import { expect, test } from "vitest";
import { decodeText, encodingOf } from "./decodeText.ts";

const CHUNK_BYTES = 1 << 15;

test("a character is decoded the same wherever a chunk ends in it", () => {
  for (const mark of ["", "\ufeff"])
    for (let padding = CHUNK_BYTES - 16; padding <= CHUNK_BYTES; padding++) {
      const text = `${"x".repeat(padding)}é€😀\ufeff!`;
      for (const encoding of mark ? (["utf8", "utf16le"] as const) : (["utf8"] as const))
        expect(decodeText(new Uint8Array(Buffer.from(mark + text, encoding)))).toBe(text);
    }
});

test("one byte that is not UTF-8, however far into the file, makes it a legacy code page", () => {
  const bytes = new Uint8Array(3 * CHUNK_BYTES).fill(0x78);
  expect(encodingOf(bytes)).toBe("utf-8");
  for (const at of [CHUNK_BYTES - 1, CHUNK_BYTES, bytes.length - 1])
    expect(encodingOf(bytes.with(at, 0xe9))).toBe("windows-1252");
});
