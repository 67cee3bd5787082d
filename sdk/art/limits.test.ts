import { expect, test } from "vitest";
import { MAX_METADATA_BYTES } from "../jsonLimits.ts";
import { fetchMetadata } from "../published/tokenMetadata.ts";
import { silent } from "../reporter.ts";
import { exists } from "../storage/files.ts";
import { memoryStorage } from "../storage/memoryStorage.ts";
import { buildArt } from "./buildArt.ts";

/** The metadata that is written for the only token, or else the refusal's problems. */
async function build(files: Record<string, string>) {
  const storage = memoryStorage();
  for (const [path, text] of Object.entries({ "art/1.svg": "<svg/>", ...files }))
    await storage.write(path, text);
  const traits = "traits.csv" in files ? "traits.csv" : undefined;
  try {
    await buildArt({ storage, folder: "art", traits, out: "out" }, silent);
    return { written: await storage.read("out/metadata/1.json") };
  } catch (error) {
    expect(await exists(storage, "out")).toBe(false);
    return {
      problems: error.values.problems.map(({ code, values }) => `${values.file}:${values.line} ${code}`),
    };
  }
}

const nested = (levels: number, inner = "") =>
  `{\n"a": ${"[".repeat(levels - 1)}${inner}${"]".repeat(levels - 1)}}`;

test("JSON can be 100 levels deep, and brackets in a string do not count", async () => {
  expect((await build({ "art/1.json": nested(100, '"\\"[{"') })).written).toBeDefined();
  for (const file of ["art/1.json", "art/collection.json", "art/_metadata.json"])
    for (const levels of [101, 100_000])
      expect((await build({ [file]: nested(levels) })).problems).toContain(
        `${file}:2 ArtJsonNestedTooDeeply`,
      );
  expect((await build({ "art/1.json": "[},".repeat(50_000) })).problems).toEqual([
    "art/1.json:1 ArtJsonInvalid",
  ]);
});

test("the largest metadata that builds is read by the site, and one byte more is refused", async () => {
  const withText = (text: string) => build({ "art/1.json": JSON.stringify({ name: "Big", text }) });
  const room = MAX_METADATA_BYTES - (await withText("")).written.length;
  const { written } = await withText("a".repeat(room));
  expect(written.length).toBe(MAX_METADATA_BYTES);
  expect(
    (await fetchMetadata({}, `data:application/json;base64,${Buffer.from(written).toString("base64")}`)).name,
  ).toBe("Big");
  expect((await withText(`é${"a".repeat(room - 1)}`)).problems).toEqual(["art/1.json:0 ArtMetadataTooLarge"]);
});

test("metadata that is too large is refused wherever it comes from", async () => {
  // This is 100 KB, and 10 MB with its indents.
  const wide = nested(95, Array(50_000).fill(0).join());
  const cells = Array(5).fill("a".repeat(1_900_000));
  for (const [file, text, line] of [
    ["art/1.json", wide, 0],
    ["art/1.json", "{}".padEnd(20 << 20), 0],
    ["art/collection.json", wide, 0],
    ["art/_metadata.json", `[${wide}]`, 0],
    ["traits.csv", `id,a,b,c,d,e\n1,${cells}`, 2],
  ] as const)
    expect((await build({ [file]: text })).problems).toEqual([`${file}:${line} ArtMetadataTooLarge`]);
});

test("a sheet can have 1,000 columns, besides empty ones", async () => {
  const sheet = (count: number) =>
    `id,${Array.from({ length: count - 1 }, (_, at) => `T${at}`)}${",".repeat(5000)}\n1,a`;
  expect((await build({ "traits.csv": sheet(1000) })).written).toBeDefined();
  expect((await build({ "traits.csv": sheet(1001) })).problems).toEqual([
    "traits.csv:1 TraitsTooManyColumns",
  ]);
});
