import { unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../../../e2e/support/command.ts";
import { forTest } from "../../../e2e/support/vitestChain.ts";
import { bytesOf } from "../../storage/content.ts";
import { copyTree, listTree, readChunks, readText } from "../../storage/files.ts";
import { memoryStorage } from "../../storage/memoryStorage.ts";
import { writeZip } from "../../storage/writeZip.ts";
import { disk } from "./disk.ts";
import { rename } from "./rename.ts";

describe.for([
  ["disk", () => ({ storage: disk, folder: forTest(scratchFolder()).path })],
  ["memory", () => ({ storage: memoryStorage(), folder: "project" })],
])("the storage on %s", ([, open]) => {
  test("reads what was written, whole, by range and in chunks, and has nothing else", async () => {
    const { storage, folder } = open();
    const file = `${folder}/a/b.txt`;
    await storage.write(file, ["né", Uint8Array.of(0x20), "x"]);
    const { revision, ...info } = await storage.stat(file);
    expect([await readText(storage, file), info]).toEqual(["né x", { isFolder: false, size: 5 }]);
    expect([...(await storage.read(file, { start: 3, length: 9 }))]).toEqual([0x20, 0x78]);
    const lengths = [];
    for await (const { length } of readChunks(storage, file, 2)) lengths.push(length);
    expect(lengths).toEqual([2, 2, 1]);
    expect(await storage.list(folder)).toEqual([{ name: "a", isFolder: true }]);

    for (const path of [`${folder}/none`, `${file}/below`])
      expect([await storage.stat(path), await storage.read(path), await storage.list(path)]).toEqual([
        undefined,
        undefined,
        [],
      ]);
    await storage.remove(`${folder}/a`);
    expect(await storage.stat(file)).toBeUndefined();
  });

  test("replaces a folder whole, or not at all", async () => {
    const { storage, folder: parent } = open();
    const folder = `${parent}/out`;
    await storage.writeFolder(folder, (sink) => sink.add("old.txt", "old"));
    const failing = storage.writeFolder(folder, (sink) =>
      sink.add("half.txt", "").then(() => Promise.reject(new Error("Full"))),
    );
    await expect(failing).rejects.toThrow("Full");
    expect(await listTree({ storage, folder: parent })).toEqual(["out/old.txt"]);

    await storage.writeFolder(folder, async (sink) => {
      await sink.add("deep/new.txt", "new");
      await sink.overwriteStart("deep/new.txt", Uint8Array.of(0x66));
    });
    expect([await listTree({ storage, folder }), await readText(storage, `${folder}/deep/new.txt`)]).toEqual([
      ["deep/new.txt"],
      "few",
    ]);
  });

  test("gives a lock to one holder at a time", async () => {
    const { storage, folder } = open();
    const take = (work) => storage.withLock(`${folder}/.lock`, work);
    await take(() => expect(take(async () => {})).rejects.toMatchObject({ code: "Locked" }));
    expect(await take(async () => "free")).toBe("free");
  });

  test("can be copied into a zip", async () => {
    const project = open();
    const large = new Uint8Array(2 ** 20 + 1).fill(7);
    await project.storage.write(`${project.folder}/art/1.png`, large);
    await project.storage.write(`${project.folder}/empty`, "");
    const chunks = [];
    await writeZip(
      (chunk) => void chunks.push(chunk),
      (sink) => copyTree(project, sink),
    );
    const files = unzipSync(await bytesOf(chunks));
    expect([Object.keys(files), Buffer.compare(files["art/1.png"], large)]).toEqual([
      ["art/1.png", "empty"],
      0,
    ]);
  });
});

test("a rename is tried again while the file is in use, and after no other error", async () => {
  const failingWith = (codes) => () => {
    if (codes.length) throw Object.assign(new Error(codes[0]), { code: codes.shift() });
  };
  await rename("a", "b", [0, 0], failingWith(["EPERM", "EBUSY"]));
  await expect(rename("a", "b", [0], failingWith(["EPERM", "EBUSY"]))).rejects.toThrow("EBUSY");
  await expect(rename("a", "b", [0, 0], failingWith(["ENOENT"]))).rejects.toThrow("ENOENT");
});
