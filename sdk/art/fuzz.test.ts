// Made-up collections, whole and damaged. A reader may refuse one, but only with a clear error, and must not misread it.
import fc from "fast-check";
import { join } from "pathe";
import { expect, test } from "vitest";
import { type Collection, collections } from "../../e2e/support/artCollections.ts";
import { mutationsOf } from "../../e2e/support/mutations.ts";
import { ColdmintError } from "../errors.ts";
import { silent } from "../reporter.ts";
import { exists, readText } from "../storage/files.ts";
import { memoryStorage } from "../storage/memoryStorage.ts";
import { buildArt } from "./buildArt.ts";

const RUNS = Number(process.env.FUZZ_RUNS ?? 300);
const SETTINGS = { seed: 27, numRuns: RUNS };
const TIMEOUT_MS = 60_000 + RUNS * 100;
const FORGED = "\nForged";
const NAME_PIECES = [..." ._-#()019afé\u202e\x1b", FORGED, ".svg", ".json", "constructor", "9".repeat(80)];
const TEXT_PIECES = [
  ...NAME_PIECES,
  ..."\n\r\t,;:|\"'[]{}/\\%\0\u200b",
  "\\nForged",
  "null",
  "1e999",
  "#N/A",
  ":number",
  ":date",
  '"__proto__": {"name": 1},',
  '"name": {"toString": 1},',
  '"attributes": [null, 1, []],',
  `"deep": ${"[".repeat(20_000)}${"9".repeat(20)}${"]".repeat(20_000)},`,
];

/** What each token got, or undefined for a refusal. An unclear refusal fails the test. */
async function build(files: Collection["files"]) {
  const storage = memoryStorage();
  for (const [path, text] of Object.entries(files)) await storage.write(path, text);
  const traits = "traits.csv" in files ? "traits.csv" : undefined;
  const built = await buildArt({ storage, folder: "art", traits, out: "out" }, silent).catch((error) => {
    if (!(error instanceof ColdmintError)) throw error;
    for (const { code } of [error, ...(error.values?.problems ?? [])])
      expect(code).toMatch(/^(?!Unspecified)[A-Z]\w+$/);
    expect(error.message).not.toMatch(/^Forged|(?!\n)\p{Cc}/mu);
  });
  expect(await exists(storage, "out")).toBe(!!built);
  if (!built) return undefined;
  const pictures = built.archives.find(({ name }) => name === "pictures");
  return Promise.all(
    built.tokens.map(async ({ id }) => {
      const { image, attributes } = JSON.parse(await readText(storage, `out/metadata/${id}.json`));
      const path = pictures.files[image.replace(`ipfs://${pictures.cid}/`, "")];
      return { picture: await readText(storage, join("out", path)), attributes };
    }),
  );
}

test("a build gives each token the picture and the traits that were meant", {
  timeout: TIMEOUT_MS,
}, async () => {
  let builds = 0;
  await fc.assert(
    fc.asyncProperty(collections, async ({ files, meant, isPlain }) => {
      const tokens = await build(files);
      if (tokens || isPlain) expect(tokens).toMatchObject(meant.map(({ picture }) => ({ picture })));
      if (!tokens) return;
      builds++;
      // A column such as "Index" may be published as a trait too, so only the last ones are compared.
      expect(tokens.map(({ attributes }) => attributes?.slice(-2))).toEqual(
        meant.map(({ attributes }) => attributes),
      );
    }),
    SETTINGS,
  );
  expect(builds).toBeGreaterThan(RUNS / 3);
});

test("a missing picture is never replaced by another", { timeout: TIMEOUT_MS }, async () => {
  const described = collections.filter(({ meant }) => !!meant[0].attributes);
  await fc.assert(
    fc.asyncProperty(described, fc.nat(), async ({ files, meant }, at) => {
      const lost = meant[at % meant.length].picture;
      expect(
        await build(Object.fromEntries(Object.entries(files).filter(([, text]) => text !== lost))),
      ).toBeUndefined();
    }),
    SETTINGS,
  );
});

test("a damaged file name gives a clear error, or the same pairs", { timeout: TIMEOUT_MS }, async () => {
  const renamed = collections.chain((collection) =>
    fc
      .constantFrom(...Object.keys(collection.files).filter((path) => path.startsWith("art/")))
      .chain((path) =>
        mutationsOf(path.slice(path.lastIndexOf("/") + 1), NAME_PIECES)
          .map((name) => join(path, "..", name))
          .filter(
            (newPath) =>
              /^art\/.*[^/]$/s.test(newPath) &&
              !/^art\/(images|final 2)$/.test(newPath) &&
              !(newPath in collection.files),
          )
          .map((newPath) => ({ ...collection, path, newPath })),
      ),
  );
  await fc.assert(
    fc.asyncProperty(renamed, async ({ files, meant, path, newPath }) => {
      const { [path]: text, ...others } = files;
      // A new name may well give a picture another id, but never another token's traits.
      for (const { picture, attributes } of (await build({ ...others, [newPath]: text })) ?? [])
        if (attributes)
          expect(attributes.slice(-2)).toEqual(meant.find((one) => one.picture === picture)?.attributes);
    }),
    SETTINGS,
  );
});

test("a damaged sheet or JSON file gives a clear error, or each picture to one token", {
  timeout: TIMEOUT_MS,
}, async () => {
  const damaged = collections
    .filter(({ meant }) => !!meant[0].attributes)
    .chain(({ files, meant }) =>
      fc
        .constantFrom(...Object.keys(files).filter((path) => !path.endsWith(".svg")))
        .chain((path) =>
          mutationsOf(files[path], TEXT_PIECES).map((text) => ({ meant, files: { ...files, [path]: text } })),
        ),
    );
  await fc.assert(
    fc.asyncProperty(damaged, async ({ files, meant }) => {
      const tokens = await build(files);
      if (tokens)
        expect(tokens.map(({ picture }) => picture)).toEqual(
          expect.arrayContaining(meant.map(({ picture }) => picture)),
        );
    }),
    SETTINGS,
  );
});
