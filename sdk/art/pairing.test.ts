// Which picture, id and metadata each token gets.
import { describe, expect, test } from "vitest";
import { silent } from "../reporter.ts";
import { readText } from "../storage/files.ts";
import { memoryStorage } from "../storage/memoryStorage.ts";
import { buildArt } from "./buildArt.ts";
import { parseExactJson, stringifyExactJson } from "./exactJson.ts";
import { getProjectArt } from "./projectArt.ts";

const hex = (digits) => String(digits).padStart(64, "0");
const pictures = (...stems) =>
  Object.fromEntries(stems.map((stem) => [`${stem}.svg`, `<svg id="${stem}"/>`]));
/** JSON files by their stems. Each has its stem as a label, and links to the picture that is given for it. */
const jsons = (links) =>
  Object.fromEntries(
    Object.entries(links).map(([stem, link]) => [
      `${stem}.json`,
      { label: stem, image: link === "" ? undefined : `${link}.svg` },
    ]),
  );

async function storageWith(files) {
  const storage = memoryStorage();
  for (const [name, content] of Object.entries(files))
    await storage.write(
      name === "sheet" ? name : `art/${name}`,
      typeof content === "string" ? content : JSON.stringify(content),
    );
  return storage;
}

async function build(files, options = {}) {
  const storage = await storageWith(files);
  const art = await buildArt(
    { storage, folder: "art", out: "out", traits: files.sheet && "sheet", ...options },
    silent,
  );
  const text = (path) => readText(storage, `out/${path}.json`);
  const paths = art.archives[0].files;
  const token = async (id) => JSON.parse(await text(`metadata/${id}`));
  const pairs = [];
  for (const { id, name, picture } of art.tokens) {
    const { label = name.replace(/^#\d+$/, "") } = await token(id);
    pairs.push(`${id} ${paths[picture].replace(/^\.\.\/art\/0*(?=.+\.)|\.svg$/g, "")} ${label}`.trim());
  }
  return { ...art, pairs: pairs.join(", "), text, token };
}

async function problemsOf(files, options) {
  const error = await build(files, options).then(
    ({ pairs }) => expect.unreachable(`Built ${pairs}`),
    (thrown) => thrown,
  );
  return error.values.problems;
}

// The last column lists each token's id, picture, and label or name.
test.each([
  ["only the JSON was renamed", { ...pictures(0, 1), ...jsons({ 1: 0, 2: 1 }) }, "1 0 1, 2 1 2"],
  ["both were renamed by one", { ...pictures(1, 2), ...jsons({ 1: 0, 2: 1 }) }, "1 1 1, 2 2 2"],
  ["every link is a template's", { ...pictures(1, 2), ...jsons({ 1: 1, 2: 1 }) }, "1 1 1, 2 2 2"],
  [
    "links name other files",
    { ...pictures("a", "apollo 2"), ...jsons({ 1: "apollo 2", 2: "a" }) },
    "1 apollo 2 1, 2 a 2",
  ],
  [
    "a series counts from 0",
    { ...pictures("m0", "m1", "m2"), ...jsons({ 1: "m0", 2: "m1", 3: "m2" }) },
    "1 m0 1, 2 m1 2, 3 m2 3",
  ],
  [
    "a list has an nft_id",
    {
      ...pictures(1, 2),
      "all.json": [
        { nft_id: 2, name: "B" },
        { nft_id: 1, name: "A" },
      ],
    },
    "1 1 A, 2 2 B",
  ],
  [
    "an nft_id is a database's",
    {
      ...pictures(1, 2),
      "all.json": [
        { nft_id: 70, image: "2.svg" },
        { nft_id: 71, image: "1.svg" },
      ],
    },
    "1 1, 2 2",
  ],
  [
    "collection.json is the list",
    { ...pictures(1, 2), "collection.json": [{ name: "B #2" }, { name: "A #1" }] },
    "1 1 A #1, 2 2 B #2",
  ],
  [
    "collection.json wraps the list",
    { ...pictures(1), "collection.json": { tokens: [{ name: "A" }] } },
    "1 1 A",
  ],
  [
    "collection.json repeats the files",
    { ...pictures(1), ...jsons({ 1: 1 }), "collection.json": [{ name: "A" }] },
    "1 1 1",
  ],
  ["words follow the numbers", pictures("1 red", "2 red", "3 blue"), "1 1 red, 2 2 red, 3 3 blue"],
  ["there are two series", pictures("a1", "a2", "b1", "b2"), "1 a1, 2 a2, 3 b1, 4 b2"],
  ["bare pictures have a gap", pictures(1, 2, 4), "1 1, 2 2, 3 4"],
  [
    "JSON has a year in its name",
    { ...pictures("2024-m1", "2024-m2"), ...jsons({ "2024-m1": "", "2024-m2": "" }) },
    "1 2024-m1 2024-m1, 2 2024-m2 2024-m2",
  ],
  [
    "JSON has its id in a field",
    { ...pictures("a", "b"), "a.json": { edition: 2 }, "b.json": { edition: 1 } },
    "1 b, 2 a",
  ],
  [
    "a list has editions",
    {
      ...pictures(1, 2),
      "all.json": [
        { name: "B", edition: 2 },
        { name: "A", edition: 1 },
      ],
    },
    "1 1 A, 2 2 B",
  ],
  [
    "a list is wrapped",
    {
      ...pictures(1, 2),
      "all.json": {
        nfts: [
          { name: "B", image: "2.svg" },
          { name: "A", image: "1.svg" },
        ],
      },
    },
    "1 1 A, 2 2 B",
  ],
  [
    "a list is by id",
    { ...pictures(1, 2), "metadata.json": { 2: { name: "B" }, 1: { name: "A" } } },
    "1 1 A, 2 2 B",
  ],
  [
    "files without an extension repeat the JSON",
    { ...pictures(1), ...jsons({ 1: 1 }), 1: { name: "Old" } },
    "1 1 1",
  ],
  ["an Index column", { ...pictures(1, 2), sheet: "Index,name\n2,B\n1,A" }, "1 1 A, 2 2 B"],
  ["an Index column alone", { ...pictures(1, 2), sheet: "Index;Kind\n2;Token\n1;Moth" }, "1 1, 2 2"],
  ["numbers in names", { ...pictures(1, 2), sheet: "name\nKite #2\nKite #1" }, "1 1 Kite #1, 2 2 Kite #2"],
  ["files in an unknown column", { ...pictures(1, 2), sheet: "id,Bild\n1,2.svg\n2,1.svg" }, "1 2, 2 1"],
  ["stems in an unknown column", { ...pictures("a", "b"), sheet: "name,slug\nX,b\nY,a" }, "1 b X, 2 a Y"],
  [
    "sizes in pictures' names",
    { ...pictures("m1_512x512", "m2@2x"), sheet: "id\n1\n2" },
    "1 m1_512x512, 2 m2@2x",
  ],
  ["a second number that is no id", { ...pictures("m-1-2", "m-2-7"), sheet: "id\n1\n2" }, "1 m-1-2, 2 m-2-7"],
  ["hex pictures", pictures(hex(9), hex("a"), hex(10)), "9 9, 10 a, 16 10", { anyIds: true }],
  ["pictures padded in decimal", pictures(hex(9), hex(10), hex(11)), "9 9, 10 10, 11 11", { anyIds: true }],
  ["hex ids in a sheet", { ...pictures(16), sheet: `id\n${hex(10)}` }, "16 16", { anyIds: true }],
  ["numbered pictures in folders", pictures("a/2", "b/1"), "1 b/1, 2 a/2"],
  [
    "a logo that contract.json names",
    { ...pictures(1, 2, "logo"), "contract.json": { image: "logo.svg" } },
    "1 1, 2 2",
  ],
])("reads it when %s", async (_, files, pairs, options = {}) => {
  expect((await build(files, options)).pairs).toBe(pairs);
});

describe("following every refusal's advice gives each token its own picture", () => {
  test.each([
    ["ids from 0", { ...pictures(0, 1), ...jsons({ 0: 0, 1: 1 }) }, "1 0 0, 2 1 1"],
    [
      "ids from 101, with a gap",
      { ...pictures(101, 105), ...jsons({ 101: "", 105: "" }) },
      "1 101 101, 2 105 105",
    ],
    ["shuffled pairs from 0", { ...pictures(0, 1), ...jsons({ 0: 1, 1: 0 }) }, "1 0 0, 2 1 1"],
    [
      "pairs that were thinned out",
      { ...pictures(1, 2, 3), ...jsons({ 1: 2, 2: 3, 3: 7 }) },
      "1 1 1, 2 2 2, 3 3 3",
    ],
    ["only the pictures renamed", { ...pictures(1, 2), ...jsons({ 0: 0, 1: 1 }) }, "1 1 0, 2 2 1"],
    ["JSON from 1 and pictures from 0", { ...pictures(0, 1), ...jsons({ 1: "", 2: "" }) }, "1 0 1, 2 1 2"],
    ["a sheet from 1 and pictures from 0", { ...pictures(0, 1), sheet: "id,name\n2,B\n1,A" }, "1 0 A, 2 1 B"],
    ["a sheet from 0 and pictures from 1", { ...pictures(1, 2), sheet: "id,name\n0,A\n1,B" }, "1 1 A, 2 2 B"],
    ["rows that name no picture", { ...pictures(0, 1), sheet: "name\nA\nB" }, "1 0 A, 2 1 B"],
    [
      "names from #1 and pictures from 0",
      { ...pictures(0, 1), sheet: "name\nK #1\nK #2" },
      "1 0 K #1, 2 1 K #2",
    ],
    [
      "names from #2 down and pictures from 0",
      { ...pictures(0, 1), sheet: "name\nK #2\nK #1" },
      "1 0 K #1, 2 1 K #2",
    ],
    [
      "an unsorted Index and pictures from 0",
      { ...pictures(0, 1), sheet: "Index,name\n2,B\n1,A" },
      "1 0 A, 2 1 B",
    ],
    [
      "a list that names no picture",
      { ...pictures(1, 2), "_metadata.json": [{ name: "A" }, { name: "B" }] },
      "1 1 A, 2 2 B",
    ],
    [
      "stale links to a series",
      { ...pictures("M01", "M02"), ...jsons({ 1: "M02", 2: "M01" }) },
      "1 M01 1, 2 M02 2",
    ],
    [
      "stale links in a list",
      {
        ...pictures(1, 2),
        "_metadata.json": [
          { name: "A", edition: 1, image: "2.svg" },
          { name: "B", edition: 2, image: "1.svg" },
        ],
      },
      "1 1 A, 2 2 B",
    ],
    [
      "stale links in a list by id",
      {
        ...pictures("m1", "m2"),
        "all.json": { 1: { name: "A", image: "m2.svg" }, 2: { name: "B", image: "m1.svg" } },
      },
      "1 m1 A, 2 m2 B",
    ],
    ["JSON without numbers", { ...pictures("a", "b"), ...jsons({ a: "", b: "" }) }, "1 a a, 2 b b"],
  ])("%s", async (_, files, pairs) => {
    const options = {};
    await expect(build(files)).rejects.toMatchObject({ code: "ArtHasProblems" });
    for (let round = 0; round < 2; round++) {
      const problems = await build(files, options).then(
        () => [],
        ({ values }) => values.problems,
      );
      for (const { message, option } of problems) {
        const [, name, value = true] =
          /pass `(\w+)(?:: (\w+))?`/.exec(message) ?? expect.unreachable(message);
        expect(option).toBe(name);
        options[name] = value;
      }
    }
    expect((await build(files, options)).pairs).toBe(pairs);
  });

  test("links win if the user says so", async () => {
    const files = { ...pictures(1, 2), ...jsons({ 1: 2, 2: 1 }) };
    expect((await build(files, { pairBy: "image" })).pairs).toBe("1 2 1, 2 1 2");
  });

  test("an animation follows its renamed picture", async () => {
    const linking = (stem) => ({ image: `${stem}.svg`, animation_url: `${stem}.mp3` });
    const files = {
      ...pictures(1, 2),
      "1.mp3": "ID3",
      "2.mp3": "ID3",
      "1.json": linking(2),
      "2.json": linking(1),
    };
    expect((await build(files, { pairBy: "name" })).archives[0].files["1.mp3"]).toBe("../art/1.mp3");
    expect((await build(files, { pairBy: "image" })).archives[0].files["1.mp3"]).toBe("../art/2.mp3");
  });

  test("in a config, the advice names its field", async () => {
    const storage = await storageWith({ ...pictures(0), ...jsons({ 0: 0 }) });
    const get = (art) =>
      getProjectArt(
        { storage, folder: ".", config: { token: { standard: "erc721", art }, stages: [] } },
        silent,
      );
    await expect(get({ folder: "art" })).rejects.toThrow("set token.art.renumber to true.");
    expect((await get({ folder: "art", renumber: true })).tokens[0].id).toBe("1");
  });
});

test.each([
  ["ArtPictureMayBeStray", "logo.svg", pictures("moth-1", "moth-2", "logo")],
  ["ArtPictureMayBeStray", "hidden.svg", pictures("alder", "birch", "hidden")],
  ["ArtPictureMayBeStray", "banner2.svg", pictures(1, 2, "banner2")],
  ["ArtPictureMayBeStray", "1 copy.svg", pictures(1, "1 copy", 2)],
  ["ArtPictureMayBeStray", "m1 copy.svg", pictures("m1", "m1 copy", "m2")],
  ["ArtPictureMayBeStray", "m-1-v2.svg", pictures("m-1-v1", "m-1-v2", "m-2-v1")],
  ["ArtPictureDisputed", "image", { ...pictures(1, 2, 3), ...jsons({ 1: 0, 2: 1, 3: 2, 4: 3 }) }],
  ["ArtPictureDisputed", "image", { ...pictures(0, 1, 2), ...jsons({ 1: 0, 2: 1 }) }],
  [
    "ArtJsonNotNumbered",
    "hidden.json",
    { ...pictures("m1", "m2"), ...jsons({ m1: "", m2: "", hidden: "" }) },
  ],
  ["ArtPictureZeroUnused", "file_name", { ...pictures(0, 1, 2), sheet: "id\n1\n2" }],
  ["ArtJsonInvalid", "_metadata.json", { ...pictures(1), "_metadata.json": "[{},]" }],
  ["ArtNumberUnclear", "m-1-2.svg", { ...pictures("m-1-2", "m-2-1"), sheet: "id\n1\n2" }],
  ["ArtListHasNoPictures", '"serial"', { ...pictures(1, 2), "all.json": [{ serial: 2 }, { serial: 1 }] }],
  [
    "ArtJsonAnimationNotFound",
    'page "1.mp4"',
    { ...pictures(1), "1.json": { animation_url: "ipfs://NewUriToReplace/1.mp4" } },
  ],
  ["ArtMetadataNotRead", "`traits`", { ...pictures(1), "metadata.csv": "id\n1" }],
  [
    "ArtLinkUnfinished",
    "external_url",
    { ...pictures(1), "1.json": { external_url: "ipfs://NewUriToReplace/" } },
  ],
  [
    "ArtLinkUnfinished",
    "properties.files[0].uri",
    { ...pictures(1), "1.json": { properties: { files: [{ uri: "x.mp4" }] } } },
  ],
  [
    "TraitsAnimationNotFound",
    "1.mp4",
    { ...pictures(1), sheet: "id,animation\n1,ipfs://NewUriToReplace/1.mp4" },
  ],
  ["TraitsHaveNoPictureColumn", '"Nummer"', { ...pictures(1, 2), sheet: "name,Nummer\nB,2\nA,1" }],
  ["TraitsIdsUnclear", '"Index"', { ...pictures("a", "b"), sheet: "file,Index\nb,2\na,1" }],
  ["TraitsIdAndNameDiffer", "k 2.svg", { ...pictures("k 1", "k 2"), sheet: "id,name\n1,K 2\n2,K 1" }],
  ["ArtIdsMissing", "attributes[Number]", { ...pictures("a", "b"), sheet: "file,Number\na,23\nb,7" }],
])("refuses with %s, and names %s", async (code, named, files) => {
  const problems = await problemsOf(files);
  expect([...new Set(problems.map((problem) => problem.code))]).toEqual([code]);
  expect(problems.map(({ message }) => message).join()).toContain(named);
});

test.each([
  ["id,Number\n1,23\n2,7", "Number", "23"],
  ["file,Edition\n1,1\n2,1", "Edition", "1"],
  ["file,Edition\n1,1/10\n2,2/10", "Edition", "1/10"],
  ["name,Index\nA,1\nB,2", "Index", "1"],
])("%j has a trait", async (sheet, trait_type, value) => {
  const { token } = await build({ ...pictures(1, 2), sheet });
  expect((await token(1)).attributes).toEqual([{ trait_type, value }]);
});

describe("renumbering", () => {
  const tokens = (ids, fieldsOf) => ({
    ...pictures(...ids),
    ...Object.fromEntries(ids.map((id) => [`${id}.json`, fieldsOf(id)])),
  });

  test("gives what the same art would have given if it had been numbered from 1", async () => {
    const fieldsOf = (id) => ({
      name: `Moth #00${id} of 3`,
      description: `Moth #${id} has 2 wings.`,
      edition: id,
      custom_fields: { edition: String(id) },
      attributes: [
        { trait_type: "Number", value: id },
        { trait_type: "Edition", value: 2 },
      ],
      properties: { files: [{ uri: `${id}.svg` }] },
    });
    const fromOne = { ...tokens([1, 2, 3], fieldsOf), "1.svg": '<svg id="0"/>', "3.svg": '<svg id="7"/>' };
    const [expected, built] = [
      await build(fromOne),
      await build(tokens([0, 2, 7], fieldsOf), { renumber: true }),
    ];
    expect(await built.token(3)).toEqual(await expected.token(3));
    expect([built.baseURI, built.provenanceHash]).toEqual([expected.baseURI, expected.provenanceHash]);
    expect(built.pairing.ids.message).toContain('(0 to 7), then renumbered from 1, also in "name"');
  });

  test.each([
    [
      ["M #1", "M #2", "M #4"],
      ["M #1", "M #2", "M #3"],
    ],
    [
      ["M 0", "M 1", "M 3"],
      ["M 1", "M 2", "M 3"],
    ],
    [
      ["Alder", "Apollo 1", "Cedar"],
      ["Alder", "Apollo 1", "Cedar"],
    ],
  ])("turns the names %j into %j", async (before, after) => {
    const ids = [0, 1, 3];
    const built = await build(
      tokens(ids, (id) => ({ name: before[ids.indexOf(id)] })),
      { renumber: true },
    );
    expect(built.tokens.map(({ name }) => name)).toEqual(after);
  });

  test("warns of links that end in the old ids", async () => {
    const files = tokens([0, 1], (id) => ({ external_url: `https://example.com/${id}` }));
    expect((await build(files, { renumber: true })).warnings).toEqual([expect.stringContaining("old ids")]);
  });
});

test("unfinished links lead to the token's files, and other text stays", async () => {
  const kept = { fileName: "1.svg", mirror_url: "https://example.com/1.svg", external_url: "example.com" };
  const json = {
    ...kept,
    image_url: "ipfs://YOUR_CID/1.svg",
    properties: { files: [{ uri: "1.svg" }, "ipfs://<cid>/1.mp3"] },
  };
  const token = await (await build({ ...pictures(1), "1.mp3": "ID3", "1.json": json })).token(1);
  expect(token).toMatchObject({
    ...kept,
    image_url: token.image,
    properties: { files: [{ uri: token.image }, token.animation_url] },
  });
});

test("the collection's JSON is kept, and never shows a token's picture", async () => {
  const about = { name: "Old", description: "Moths.", image: "1.svg", external_link: "https://example.com" };
  const { text, archives } = await build({ ...pictures(1, 2), "contract.json": about }, { name: "New" });
  expect(JSON.parse(await text("collection/collection"))).toEqual({
    ...about,
    name: "New",
    image: `ipfs://${archives[2].cid}/collection.svg`,
  });
  expect(archives[2].files["collection.svg"]).toBe("collection/placeholder.svg");
});

test("large whole numbers keep every digit", async () => {
  const json =
    '{"dna":123456789012345678901234567890,"attributes":[{"trait_type":"Seed","value":-9007199254740993}]}';
  const { text, traits } = await build({ ...pictures(1), "1.json": json });
  expect((await text("metadata/1")).replace(/\s/g, "")).toContain(json.slice(1));
  expect(traits[0].values[0].value).toBe("-9007199254740993");
});

test("all other JSON is written as JSON.stringify writes it, so that CIDs stay the same", () => {
  const text = String.raw`{"b":[],"2":{},"__proto__":[1.50,-0,1e21,1000000000000000000000000,null,[true]],"s":"\ud800\n: 12345678901234567","b":0.1234567890123456789}`;
  expect(stringifyExactJson(parseExactJson(text))).toBe(JSON.stringify(JSON.parse(text), null, 2));
});

test("a picture that is missing or misnamed does not make stale links win", async () => {
  const misnamed = { ...pictures("one", 2, 3), ...jsons({ 1: "one", 2: 3, 3: 2 }) };
  expect(await problemsOf(misnamed)).toMatchObject([
    { code: "ArtPictureDisputed" },
    { code: "ArtPictureDisputed" },
  ]);
  expect(await problemsOf({ ...pictures(2), ...jsons({ 1: 2, 2: 1 }) })).toMatchObject([
    { code: "ArtJsonHasNoPicture", values: { name: "1.svg" } },
  ]);
});

test.each([
  [["Gen2 hidden"], ["Gen2 Moth 1", "Gen2 Moth 2", "Gen2 Moth 3"]],
  [["moth-2 (1)"], ["moth-1", "moth-2", "moth-3"]],
  [
    ["moth-1 (1)", "moth-2 (1)"],
    ["moth-1", "moth-2"],
  ],
  [["moth_2_final"], ["moth_1", "moth_2", "moth_3"]],
  [["moth banner 2024"], ["moth 1", "moth 2", "moth 3"]],
  [["cat 2 old"], ["cat 1", "cat 2", "dog 1", "dog 2"]],
  [
    ["thumbs/1", "thumbs/2"],
    ["a/1", "a/2"],
  ],
  [["thumbs/moth 1"], ["moth 1", "moth 2"]],
])("only %j may be no tokens among %j", async (strays, others) => {
  expect(await problemsOf(pictures(...strays, ...others))).toMatchObject(
    strays.map((stem) => ({
      code: "ArtPictureMayBeStray",
      message: expect.stringContaining(`art/${stem}.svg: `),
    })),
  );
  expect((await build(pictures(...others))).tokens).toHaveLength(others.length);
});

test("a problem of the whole folder is not blamed on one file", async () => {
  expect(await problemsOf({ ...pictures(0, 1), ...jsons({ 1: "", 2: "" }) })).toMatchObject([
    { code: "ArtNumbersShifted", message: expect.stringMatching(/^art: /) },
  ]);
});
