// A build must not depend on the storage, the sink, the working folder or the front end.
import { createHash } from "node:crypto";
import { unzipSync } from "fflate";
import { afterEach, expect, test } from "vitest";
import { coldmint, scratchFolder } from "../../e2e/support/command.ts";
import { forTest } from "../../e2e/support/vitestChain.ts";
import { disk } from "../node/disk/disk.ts";
import { silent } from "../reporter.ts";
import { bytesOf } from "../storage/content.ts";
import { listTree, readText } from "../storage/files.ts";
import { memoryStorage } from "../storage/memoryStorage.ts";
import { writeZip } from "../storage/writeZip.ts";
import { setWording } from "../wording.ts";
import { readArtFile } from "./artFile.ts";
import { buildArt } from "./buildArt.ts";
import { hashFile } from "./hashFile.ts";
import { packArt } from "./packArt.ts";
import { getProjectArt } from "./projectArt.ts";
import { readArt } from "./readArt.ts";

const MIB = 1 << 20;
const png = (length, fill) => Buffer.alloc(length, fill).fill("\x89PNG", 0, 4, "latin1");
const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");

/** These cause every warning that can come with a sheet. The pictures take one, exactly one, and three chunks. */
const FILES = {
  "art/1.png": png(100, "a"),
  "art/more/2.png": png(100, "a"),
  "art/3.png": png(MIB, "b"),
  "art/4.png": png(2 * MIB + 1, "cde"),
  "art/layers.psd": "x",
  "traits.csv": Buffer.from("id,Fur,fur,Notes\n1,Doré\n2,doré\n3,,x\n4,,,redo", "latin1"),
};
const SOURCE = { folder: "art", traits: "traits.csv", name: "Cats", out: "out" };

afterEach(() => setWording({}));

async function inMemory() {
  const storage = memoryStorage();
  for (const [path, content] of Object.entries(FILES).reverse()) await storage.write(path, content);
  return storage;
}

async function hashesIn(storage, folder) {
  const hashes = {};
  for (const path of await listTree({ storage, folder }))
    hashes[path] = sha256(await storage.read(`${folder}/${path}`));
  return hashes;
}

async function zipHashes(storage, reporter = silent) {
  const build = { storage, ...SOURCE };
  const art = await readArt(build);
  const chunks = [];
  await writeZip(
    (chunk) => void chunks.push(chunk),
    (sink) => packArt(art, build, sink, reporter),
  );
  const files = Object.entries(unzipSync(await bytesOf(chunks)));
  return Object.fromEntries(files.map(([path, bytes]) => [path, sha256(bytes)]));
}

test("the command from any working folder, a build in memory and a zip all have the same bytes", async () => {
  const storage = await inMemory();
  setWording({ option: () => "a form field", command: () => "a button" });
  const { warnings, provenanceHash } = await buildArt({ storage, ...SOURCE }, silent);
  expect(warnings).toHaveLength(6);
  expect(provenanceHash).toBe(`0x${sha256(Object.values(FILES).slice(0, 4).map(sha256).join(""))}`);
  const expected = await hashesIn(storage, "out");
  expect(expected["pictures.car"]).toBe("c24b8d81572823c12a13c60c1c1c308e17e5e5091d1f0d7fa9aee0af42208d2e");
  expect(await zipHashes(storage)).toEqual(expected);

  const { path } = forTest(scratchFolder(FILES));
  for (const [cwd, folder, traits, out] of [
    [path, "./art/", "traits.csv", "out"],
    [`${path}/art`, ".", "../traits.csv", `${path}/out`],
  ]) {
    await disk.remove(`${path}/out`);
    await coldmint(["art", "build", folder, "--traits", traits, "--name", "Cats", "--out", out], { cwd });
    expect(await hashesIn(disk, `${path}/out`)).toEqual(expected);
  }
});

test("a zip is refused if a picture changes between its two passes", async () => {
  const storage = await inMemory();
  const progress = (_, done, total) => done === total / 2 && storage.write("art/4.png", png(100, "new"));
  await expect(zipHashes(storage, { ...silent, progress })).rejects.toMatchObject({
    code: "FilesChangedWhilePacked",
  });
});

test("a build that is stopped halfway leaves the earlier output", async () => {
  const storage = await inMemory();
  await buildArt({ storage, ...SOURCE }, silent);
  const before = await hashesIn(storage, "out");
  function progress(_, done) {
    if (done === 2) throw new Error("Stop");
  }
  await expect(buildArt({ storage, ...SOURCE, name: "Dogs" }, { ...silent, progress })).rejects.toThrow(
    "Stop",
  );
  expect(await hashesIn(storage, "out")).toEqual(before);
});

test("a file that is too large for Web Crypto is hashed in chunks", async () => {
  const bytes = Buffer.alloc(64 * MIB + 1, "abc");
  const storage = {
    stat: async () => ({ size: bytes.length }),
    read: async (_, { start, length }) => bytes.subarray(start, start + length),
  };
  expect(await hashFile(storage, "film.mp4")).toBe(sha256(bytes));
  storage.stat = async () => ({ size: 5 });
  await expect(hashFile(storage, "film.mp4")).rejects.toMatchObject({ code: "FileChangedWhileRead" });
});

test("an art.json that was written on Windows is read with forward slashes", async () => {
  const storage = await inMemory();
  const built = await buildArt({ storage, ...SOURCE }, silent);
  const text = await readText(storage, "out/art.json");
  const withBackslashes = text.replace(/"files":\{.*?\}/g, (files) => files.replaceAll("/", "\\\\"));
  expect(withBackslashes).toContain(String.raw`"..\\art\\more\\2.png"`);
  await storage.write("out/art.json", withBackslashes);
  expect(await readArtFile({ storage, folder: "out" })).toEqual(built);
});

test("a project's art is cached with its warnings, and built again after a change or an upgrade", async () => {
  const storage = await inMemory();
  const token = { standard: "erc721", name: "Cats", art: { folder: "art", traits: "traits.csv" } };
  async function get(art = token.art) {
    const run = { wasBuilt: false, warnings: [] };
    const reporter = {
      ...silent,
      warn: (warning) => run.warnings.push(warning),
      progress: () => Object.assign(run, { wasBuilt: true }),
    };
    const project = { storage, folder: ".", config: { token: { ...token, art }, stages: [] } };
    return Object.assign(run, { art: await getProjectArt(project, reporter) });
  }
  const first = await get();
  expect(first.warnings[1]).toMatchObject({ code: "TraitsNotUtf8", field: "token.art.traits" });
  expect(await get()).toEqual({ ...first, wasBuilt: false });

  await storage.write(".coldmint/art.stamp", sha256("as earlier releases wrote it"));
  expect(await get()).toEqual(first);
  await storage.write("art/1.png", png(100, "new"));
  expect((await get()).art.provenanceHash).not.toBe(first.art.provenanceHash);
  await expect(get({ folder: "lost" })).rejects.toMatchObject({
    code: "ArtFolderNotFound",
    field: "token.art.folder",
  });
});
