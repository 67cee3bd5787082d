// Mutations of our own samples. A reader may refuse any of them, but only with a clear error, and must not misread one.

import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import readWorkbook from "read-excel-file/node";
import { expect, test } from "vitest";
import { A, B, C, read } from "../../../e2e/fixtures/lists/reading.ts";
import { rawWorkbook } from "../../../e2e/fixtures/lists/workbook.ts";
import { mutationsOf } from "../../../e2e/support/mutations.ts";
import { ColdmintError } from "../../errors.ts";

const RUNS = Number(process.env.FUZZ_RUNS ?? 1500);
const PIECES = [
  ..."\n\r\t ,;:|=\"'`[]{}()<>/\\.-_#0129afx\0\u00a0\u200b",
  "0x",
  "//",
  "/*",
  "e+9",
  "...",
  "null",
  "#N/A",
  "__proto__",
  A,
];
const [a, b, c] = [A, B, C].map((address) => address.toLowerCase());

/** The entries as "address,quota", or undefined for a refusal. Any other error fails the test. */
async function entriesOf(content) {
  try {
    const { table, rows } = (await read(content, { duplicates: "sum" })).list;
    return Array.from(rows, (row) => `${table.address(row)},${table.quota(row)}`).sort();
  } catch (error) {
    if (!(error instanceof ColdmintError)) throw error;
    return undefined;
  }
}

/** The reference: pairs of an address and a whole number, and nothing else. Undefined if they are not that plain. */
function plainly(pairs) {
  const isPlain = (pair) =>
    pair?.length === 2 && /^0x[0-9a-f]{40}$/.test(pair[0]) && /^[1-9]\d{0,14}$/.test(pair[1]);
  const isValid =
    pairs?.length && pairs.every(isPlain) && new Set(pairs.map(([address]) => address)).size === pairs.length;
  return isValid ? pairs.map((pair) => pair.join()).sort() : undefined;
}

const PAIRS = [
  [a, 20],
  [b, 300],
  [c, 4],
];
const cells = (row) =>
  row.map((cell) =>
    typeof cell === "number" ? `<c><v>${cell}</v></c>` : `<c t="inlineStr"><is><t>${cell}</t></is></c>`,
  );
const READERS = {
  text: {
    sample: `address,quota\n${PAIRS.join("\n")}\n`,
    reference: (text) =>
      text.startsWith("address,quota\n") &&
      text
        .trim()
        .split(/\n+/)
        .slice(1)
        .map((line) => line.split(",")),
  },
  JSON: {
    sample: JSON.stringify({ claims: PAIRS.map(([address, amount]) => ({ address, amount })) }, null, 1),
    reference: (text) => JSON.parse(text).claims.map(({ address, amount }) => [address, amount]),
  },
  source: {
    sample: `export const list = ${JSON.stringify(PAIRS, null, 1)};`,
    reference: (text) => JSON.parse(/^export const \w+ = (.*);$/s.exec(text)[1]),
  },
  workbook: {
    sample: PAIRS.map(
      (row, at) =>
        `<row r="${at + 1}">${cells(row)
          .map((cell, column) => cell.replace("<c", `<c r="${"AB"[column]}${at + 1}"`))
          .join("")}</row>`,
    ).join(""),
    wrap: (xml) => rawWorkbook(xml),
    // That library takes a cell's place at its word, and would fill the memory for a far one.
    reference: async (xml) =>
      !/r="[^"]{4}/.test(xml) &&
      (await readWorkbook(rawWorkbook(xml)))[0].data.filter((row) => row.some(Boolean)),
  },
};

test.each(Object.entries(READERS))(
  "what the %s reader accepts agrees with a plain reading",
  async (_, { sample, reference, wrap = (text) => text }) => {
    let compared = 0;
    const property = fc.asyncProperty(mutationsOf(sample, PIECES), async (text) => {
      const entries = await entriesOf(wrap(text));
      const expected = entries && plainly(await (async () => reference(text))().catch(() => undefined));
      if (!expected) return;
      compared++;
      expect(entries).toEqual(expected);
    });
    await fc.assert(property, { seed: 14, numRuns: RUNS });
    expect(compared).toBeGreaterThan(RUNS / 200);
  },
);

test("no sample, however broken, crashes a reader or gains an address that it does not hold", async () => {
  const files = ["lists", "exports"].flatMap((folder) =>
    readdirSync(`e2e/fixtures/${folder}`)
      .filter((name) => !/^\.|expected|\.ts$/.test(name))
      .map((name) => readFileSync(`e2e/fixtures/${folder}/${name}`, "latin1")),
  );
  const property = fc.asyncProperty(
    fc.oneof(...files.map((file) => mutationsOf(file, PIECES))),
    async (text) => {
      const entries = await entriesOf(Buffer.from(text, "latin1"));
      const digits = text.toLowerCase().replace(/[^0-9a-f]/g, "");
      if (!text.startsWith("PK"))
        for (const entry of entries ?? []) expect(digits).toContain(entry.slice(2, 42));
    },
  );
  await fc.assert(property, { seed: 14, numRuns: 2 * RUNS });
});

// Quadratic work on any of these would take minutes, and so run into the suite's time limit.
test.each(PIECES.flatMap((piece) => [piece, `a${piece}`]))("a long run of %j is answered", async (piece) => {
  const run = piece.repeat(150_000 / piece.length);
  for (const text of [`x${run}x`, `wallet,qty,x${run}x\n${A},1${run}x,x`, `["${A}", "x${run}x"]`])
    expect(await entriesOf(text)).not.toEqual([]);
});
