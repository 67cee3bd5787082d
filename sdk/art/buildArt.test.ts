import { readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { CarReader } from "@ipld/car/reader";
import { exporter, recursive } from "ipfs-unixfs-exporter";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { rawWorkbook, workbook } from "../../e2e/fixtures/lists/workbook.ts";
import { scratchFolder } from "../../e2e/support/command.ts";
import { disk } from "../node/disk/disk.ts";
import { silent } from "../reporter.ts";
import { buildArt } from "./buildArt.ts";
import { provenanceOf } from "./provenance.ts";
import { ArtError, type ArtSource } from "./types.ts";
import { writeCar } from "./writeCar.ts";

type Files = Record<string, string | Buffer>;

const png = (mark: string) => Buffer.from(`\x89PNG\r\n\x1a\n${mark}`, "latin1");
const pictures = (...stems: (string | number)[]): Files =>
  Object.fromEntries(stems.map((stem) => [`art/${stem}.png`, png(`picture ${stem}`)]));
const trait = (trait_type: string, value: unknown) => ({ trait_type, value });
const MP4 = "\0\0\0\x18ftypisom";

let scratch: ReturnType<typeof scratchFolder>;
beforeEach(() => {
  scratch = scratchFolder();
});
afterEach(() => scratch.remove());

const at = (...parts: string[]) => join(scratch.path, ...parts);
const short = (text: string) => text.replaceAll(`${scratch.path}/`, "");
const json = (path: string) => JSON.parse(readFileSync(at("out", path), "utf8"));
const token = (id: number) => json(`metadata/${id}.json`);

/** Builds "art" into "out", with the sheet "traits" if these files have one. */
function build(files: Files, source: Partial<ArtSource> = {}, reporter = silent) {
  scratch.write(files);
  const traits = "traits" in files ? at("traits") : undefined;
  return buildArt({ storage: disk, folder: at("art"), traits, ...source, out: at("out") }, reporter);
}

async function problemsOf(files: Files) {
  const error = await build(files).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ArtError);
  for (const { code } of error.values.problems) expect(code).toMatch(/^(Art|Traits)[A-Z]/);
  return short(error.message).split("\n").slice(1);
}

/** Each token's picture, by the name that it was given. */
async function orderOf(built: ReturnType<typeof build>) {
  const { tokens, archives } = await built;
  return tokens.map(({ id, picture }) => `${id} ${archives[0]?.files[picture]?.replace("../art/", "")}`);
}

async function unpack(file: string) {
  const car = await CarReader.fromBytes(readFileSync(file));
  const blocks = {
    async *get(cid: Parameters<typeof car.get>[0]) {
      yield ((await car.get(cid)) ?? expect.unreachable(`${cid} is not in ${file}`)).bytes;
    },
  };
  const roots = (await car.getRoots()).map(String);
  const files: Record<string, Buffer> = {};
  for await (const { cid, name, path } of recursive(roots[0] as string, blocks)) {
    if (!path.includes("/")) continue;
    const entry = await exporter(cid, blocks);
    if (entry.type !== "raw" && entry.type !== "file") throw new Error(`${path} is no file.`);
    const chunks = [];
    for await (const chunk of entry.content()) chunks.push(chunk);
    files[name] = Buffer.concat(chunks);
  }
  return { roots, files };
}

describe("pictures alone", () => {
  test("are numbered in natural order, and system files are ignored", async () => {
    const litter = [".DS_Store", "._cat 2.png", "Thumbs.db", "desktop.ini", "__MACOSX/1.png", "@eaDir/1.jpg"];
    const files = Object.fromEntries(litter.map((name) => [`art/${name}`, "litter"]));
    const built = build({ ...files, ...pictures("cat 10", "Cat 9", "cat 2", "cat") }, { name: "Cats" });
    expect(await orderOf(built)).toEqual(["1 cat.png", "2 cat 2.png", "3 Cat 9.png", "4 cat 10.png"]);
    const { archives, warnings } = await built;
    expect(warnings).toEqual([]);
    expect(token(4)).toEqual({ name: "Cats #4", image: `ipfs://${archives[0]?.cid}/4.png` });
  });

  test.each([
    [[1, 3], "so 3.png is token 2"],
    [[0, 1], "so 0.png is token 1"],
  ])("%j warn that a number in a name is not the id", async (stems, said) => {
    expect(short((await build(pictures(...stems))).warnings.join())).toContain(said);
  });

  test("keep their numbers with anyIds", async () => {
    expect(await orderOf(build(pictures(0, "007"), { anyIds: true }))).toEqual(["0 0.png", "7 007.png"]);
  });

  test("get the video, sound or page of their name as animation_url", async () => {
    const beside = { "art/a.mp4": MP4, "art/sound/b.mp3": "ID3", "art/c.html": "<!doctype html>" };
    const folder = `ipfs://${(await build({ ...pictures("a", "b", "c", "d"), ...beside })).archives[0]?.cid}`;
    const played = [1, 2, 3, 4].map((id) => token(id).animation_url);
    expect(played).toEqual([`${folder}/1.mp4`, `${folder}/2.mp3`, `${folder}/3.html`, undefined]);
  });
});

describe("a sheet", () => {
  test("in OpenSea Studio's columns", async () => {
    const traits = `tokenID,name,description,file_name,external_url,attributes[Fur],attributes[Name]
2,Tom,"He said, ""no"",\nand left",TOM.png,https://example.com/tom,Grey,
1,,,kit.png,,Black,Kit`;
    const { archives } = await build({ ...pictures("tom", "kit"), traits }, { description: "Cats." });
    expect([token(1), token(2)]).toEqual([
      {
        name: "#1",
        description: "Cats.",
        image: `ipfs://${archives[0]?.cid}/1.png`,
        attributes: [trait("Fur", "Black"), trait("Name", "Kit")],
      },
      {
        name: "Tom",
        description: 'He said, "no",\nand left',
        image: `ipfs://${archives[0]?.cid}/2.png`,
        external_url: "https://example.com/tom",
        attributes: [trait("Fur", "Grey")],
      },
    ]);
    expect(archives[0]?.files).toEqual({ "1.png": "../art/kit.png", "2.png": "../art/tom.png" });
  });

  test.each([
    ["file, in the order of the rows", "File,Fur\nb 1,x\na 2.png,y"],
    ["name", "Title,Fur\nB 1,x\nA 2,y"],
    ["id", "ID,Fur\n#2,y\n1.0,x"],
    ["a link", "Image URL,Fur\nipfs://old/b 1.png,x\nipfs://old/a 2.png,y"],
  ])("in plain columns finds pictures by %s", async (_, traits) => {
    expect(await orderOf(build({ ...pictures("a 2", "b 1"), traits }))).toEqual(["1 b 1.png", "2 a 2.png"]);
    expect(token(1).attributes).toEqual([trait("Fur", "x")]);
  });

  test("tells files of one name apart by their folders, which may begin above the pictures", async () => {
    const traits = "file\nb/1.png\nart/1.png\nart/a/1.png";
    const built = build({ ...pictures(1, "a/1", "b/1"), traits });
    expect(await orderOf(built)).toEqual(["1 b/1.png", "2 1.png", "3 a/1.png"]);
  });

  const ROWS = [
    ["id", "name", "external_url", "background_color", "Weight"],
    [1, "Zoë", "https://example.com", "#00ff00", 1.234],
    [2, "Tom", "", "", 80],
  ];
  const joined = (mark: string, rows = ROWS) => rows.map((row) => `${row.join(mark)}\r\n`).join("");
  test.each([
    ["a workbook", workbook({ Notes: [["To do"]], Cats: ROWS })],
    ["UTF-16 with tabs", Buffer.from(`\ufeff${joined("\t")}`, "utf16le")],
    ["semicolons", `\ufeffsep=;\r\n${joined(";")};;;;\r\n`],
    ["Windows-1252", Buffer.from(joined(","), "latin1")],
    ["a titled table", `My cats\n\n${joined(", ")}`],
    [
      "columns in another order",
      joined(
        ",",
        ROWS.map((row) => row.toReversed()),
      ),
    ],
  ])("saved as %s gives the same metadata", async (_, traits) => {
    const { baseURI } = await build({ ...pictures(1, 2), traits: joined(",") });
    expect((await build({ traits })).baseURI).toBe(baseURI);
    expect(token(1)).toMatchObject({
      name: "Zoë",
      background_color: "00ff00",
      attributes: [trait("Weight", "1.234")],
    });
  });

  test("does not add a time to a workbook's date", async () => {
    const text = (cell: string) => `<c t="inlineStr"><is><t>${cell}</t></is></c>`;
    const traits = rawWorkbook(
      `<row>${text("id")}${text("Born")}</row><row><c><v>1</v></c><c s="1"><v>45352</v></c></row>`,
      {
        "xl/styles.xml": '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
      },
    );
    await build({ ...pictures(1), traits });
    expect(token(1).attributes).toEqual([trait("Born", "2024-03-01")]);
  });

  test('has "Background Color" as a trait', async () => {
    await build({ ...pictures(1), traits: "id,Background Color\n1,Blue" });
    expect(token(1).attributes).toEqual([trait("Background Color", "Blue")]);
    expect(await problemsOf({ traits: "id,background_color\n1,Blue" })).toEqual([
      expect.stringMatching(/^traits:2: .*"Blue" is not six hex digits/),
    ]);
  });

  test("names an animation as a file or a link", async () => {
    const traits = "id,animation_url\n1,film.mp4\n2,ar://film";
    const { archives } = await build({ ...pictures(1, 2), "art/film.mp4": MP4, traits });
    expect(token(1).animation_url).toBe(`ipfs://${archives[0]?.cid}/1.mp4`);
    expect(token(2).animation_url).toBe("ar://film");
  });
});

test("HashLips's JSON is kept, except for its links", async () => {
  const first = { name: "Eye #1", dna: "ab12", edition: 1, attributes: [trait("Level", 3)] };
  const { archives, traits } = await build({
    ...pictures("images/1", "images/2"),
    "art/json/1.json": JSON.stringify({ ...first, image: "ipfs://NewUriToReplace/1.png" }),
    "art/json/2.json": '\ufeff{ "name": null }',
    "art/json/_metadata.json": JSON.stringify([first]),
  });
  expect(token(1)).toEqual({ ...first, image: `ipfs://${archives[0]?.cid}/1.png` });
  expect(token(2)).toEqual({ name: "#2", image: `ipfs://${archives[0]?.cid}/2.png` });
  expect(traits).toEqual([{ trait: "Level", values: [{ value: "3", count: 1 }] }]);
});

describe("problems", () => {
  test("of a sheet and its files are reported together, and the last output is unchanged", async () => {
    await build(pictures(1, 2));
    const contents = () =>
      readdirSync(at("out"), { recursive: true, encoding: "utf8" }).map((name) => [
        name,
        statSync(at("out", name)).isFile() && readFileSync(at("out", name), "hex"),
      ]);
    const before = contents();
    const problems = await problemsOf({
      ...pictures("spare"),
      "art/3.jpg": png("3"),
      "art/6.png": "",
      "art/photo.heic": "x",
      traits: 'id,file,Fur\n1,1.png,"two\nlines"\n2,lost.png\n2,2.png,#REF!\n3,3.jpg\n6,6.png,a,b',
    });
    expect(problems).toEqual(
      [
        /^art\/3.jpg: this is PNG, but its name says JPEG/,
        /^art\/6.png: this file is empty/,
        /^art\/photo.heic: browsers cannot show/,
        /^traits:4: there is no picture "lost.png"/,
        /^traits:5: "#REF!" is a spreadsheet's error/,
        /^traits:7: "b" is in no named column/,
        /^traits:5: the id 2 is repeated: it is also at traits:4/,
        /^traits:7: .*ids 4 to 5 are missing/,
        /^art\/spare.png: no token has this picture/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
    expect(contents()).toEqual(before);
    expect(readdirSync(at()).sort()).toEqual(["art", "out", "traits"]);
  });

  test("of JSON files are reported together, and nothing is written", async () => {
    scratch.write(pictures(0, 1, 2, 3));
    symlinkSync(at("nowhere"), at("art/3.json"));
    const problems = await problemsOf({
      "art/0.json": "[]",
      "art/1.json": '{\n  "name": "a",\n}',
      "art/2.json": '{ "attributes": {}, "animation_url": "ipfs://NewUriToReplace/2.mp4" }',
      "art/4.json": "{}",
      "art/notes.json": "{}",
    });
    expect(problems).toEqual(
      [
        /^art\/0.json:1: this is not an object/,
        /^art\/1.json:[23]: this is not valid JSON/,
        /^art\/2.json: there is no video/,
        /^art\/2.json: "attributes" is not an array/,
        /^art\/3.json: this cannot be read/,
        /^art\/4.json: there is no picture/,
        /^art\/notes.json: this is not named after a token's id/,
        /^art\/0.json: the id is 0.*`anyIds`/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
    expect(readdirSync(at())).toEqual(["art"]);
  });

  test("include files of the user's in the output folder, which are kept", async () => {
    await expect(build({ ...pictures(1), "out/metadata/1.json": "{}" })).rejects.toThrow(/did not write/);
    expect(token(1)).toEqual({});
  });
});

test("warns of identical pictures, of traits that are similar or seem private, and shows progress", async () => {
  const [warned, steps] = [[] as string[], [] as string[]];
  await build(
    {
      ...pictures(1, 2),
      "art/3.png": png("picture 1"),
      traits: "id,Fur,fur,Notes\n1,Old Gold\n2,old  gold\n3,,x,redo",
    },
    {},
    {
      ...silent,
      warn: ({ message }) => warned.push(message),
      progress: (...step) => steps.push(step.join()),
    },
  );
  expect(warned).toEqual([
    "1 picture is identical to another: 3.png (token 3) is the same as 1.png (token 1).",
    expect.stringContaining('The traits "Fur", "fur" differ only in case or spacing'),
    expect.stringContaining('The values "Old Gold", "old  gold" of "Fur" differ'),
    expect.stringContaining('"Notes" will be published as a trait'),
  ]);
  expect(steps).toEqual(expect.arrayContaining(["Packing the pictures,1,3", "Packing the metadata,3,3"]));
});

describe("the archives", () => {
  // The second picture takes three blocks, of which two are alike.
  const DROP = {
    ...pictures(1, "placeholder", "collection"),
    "art/2.png": Buffer.concat([png("large"), Buffer.alloc(3 << 20)]),
    "art/1.mp4": `${MP4}secret film`,
    "art/placeholder.mp4": `${MP4}teaser`,
    traits: "id,name,Fur\n1,Secret Tom,Secret grey\n2,Secret Kit,Secret black",
  };

  test("have the same CIDs wherever they are built", async () => {
    const here = await build(DROP, { name: "Cats" });
    scratch.write(
      Object.fromEntries(
        Object.entries(DROP)
          .map(([name, data]) => [`é 9/${name}`, data])
          .reverse(),
      ),
    );
    const source = { folder: at("é 9/art"), traits: at("é 9/traits"), name: "Cats" };
    const there = await buildArt({ storage: disk, ...source, out: at("é 9/art/built") }, silent);
    expect(there.archives.map(({ cid }) => cid)).toEqual(here.archives.map(({ cid }) => cid));
    expect(here.baseURI).toBe("ipfs://bafybeifajlwxmm7ruxrvmshv4627djcdpcgliiwlmhn76nqff2wu6rtti4/");
  });

  test("unpack to their files, under the CIDs that are reported", async () => {
    const { archives, baseURI, placeholderURI, contractURI } = await build(DROP);
    const served: Record<string, Buffer> = {};
    for (const { file, cid, bytes, files: paths } of archives) {
      const { roots, files } = await unpack(at("out", file));
      expect([roots, bytes]).toEqual([[cid], statSync(at("out", file)).size]);
      expect(Object.keys(files).sort()).toEqual(Object.keys(paths).sort());
      for (const [name, content] of Object.entries(files)) {
        expect(content.equals(readFileSync(at("out", paths[name] as string))), name).toBe(true);
        served[`ipfs://${cid}/${name}`] = content;
      }
    }
    const shownAt = (uri: string) => {
      const { image, animation_url } = JSON.parse(String(served[uri]));
      return [served[image], served[animation_url]?.toString()];
    };
    expect(shownAt(`${baseURI}1.json`)).toEqual([png("picture 1"), DROP["art/1.mp4"]]);
    expect(shownAt(placeholderURI)).toEqual([png("picture placeholder"), DROP["art/placeholder.mp4"]]);
    expect(shownAt(contractURI)).toEqual([png("picture collection"), undefined]);
  });

  test("unpack when a folder is too long for one block", async () => {
    scratch.write({ one: "1" });
    const entries = Array.from({ length: 1100 }, (_, n) => ({
      name: `${n}`.padEnd(200, "x"),
      path: at("one"),
    }));
    const { cid } = await disk.writeFolder(at("out"), (sink) =>
      writeCar(sink, "long.car", { storage: disk, entries }),
    );
    const { roots, files } = await unpack(at("out/long.car"));
    expect(roots).toEqual([cid]);
    expect(Object.keys(files).sort()).toEqual(entries.map(({ name }) => name).sort());
  });

  test("that are public do not depend on the secret art, so they cannot link to it", async () => {
    const publicOf = async (files: Files) => {
      const open = (await build(files)).archives.filter(({ isSecret }) => !isSecret);
      return Object.fromEntries(open.map(({ file }) => [file, readFileSync(at("out", file), "latin1")]));
    };
    const first = await publicOf(pictures(1, 2));
    expect(Object.keys(first)).toEqual(["covers.car", "collection.car"]);
    const other = { "art/1.png": png("other"), "art/2.png": png("art"), ...pictures(3), "art/1.mp4": MP4 };
    expect(await publicOf({ ...other, traits: "id,Fur\n1,a\n2,b\n3,c" })).toEqual(first);
  });

  test("know where their files are when the output is behind a link", async () => {
    scratch.write({ "far/away/out/.DS_Store": "" });
    symlinkSync(at("far/away/out"), at("out"));
    expect(await orderOf(build(pictures(1)))).toEqual(["1 1.png"]);
  });

  test("give the provenance hash of the pictures alone, large or small", async () => {
    scratch.write({ "plain/1.png": png("picture 1"), "plain/2.png": DROP["art/2.png"] });
    expect((await build(DROP)).provenanceHash).toBe(
      (await provenanceOf({ storage: disk, folder: at("plain") })).hash,
    );
  });
});
