import { resolve } from "pathe";
import { ColdmintError } from "../errors.ts";
import { bytesOf } from "./content.ts";
import type { FileSink, FolderEntry, Storage } from "./types.ts";

type File = { bytes: Uint8Array; revision: string };
type Tree = Map<string, File | Tree>;

/** A storage that lives as long as the page or process. Its working folder is the root. */
export function memoryStorage(): Storage {
  const root: Tree = new Map();
  const locks = new Set<string>();
  let writes = 0;

  const fileOf = (bytes: Uint8Array): File => ({ bytes, revision: String(++writes) });

  function sinkInto(tree: Tree): FileSink {
    return {
      add: async (path, content) => put(tree, path, fileOf(await bytesOf(content))),
      overwriteStart: async (path, bytes) => (find(tree, path) as File).bytes.set(bytes),
    };
  }

  return {
    async stat(path) {
      const found = find(root, path);
      if (found instanceof Map) return { isFolder: true, size: 0, revision: "" };
      return found && { isFolder: false, size: found.bytes.length, revision: found.revision };
    },
    async list(folder): Promise<FolderEntry[]> {
      const found = find(root, folder);
      return found instanceof Map
        ? Array.from(found, ([name, entry]) => ({ name, isFolder: entry instanceof Map }))
        : [];
    },
    async read(path, range) {
      const found = find(root, path);
      if (!found || found instanceof Map) return undefined;
      return range ? found.bytes.slice(range.start, range.start + range.length) : found.bytes.slice();
    },
    write: sinkInto(root).add,
    async writeFolder(path, fill, { keep = [] } = {}) {
      const draft: Tree = new Map();
      const result = await fill(sinkInto(draft));
      for (const name of keep) {
        const kept = find(root, `${path}/${name}`);
        if (kept) draft.set(name, kept);
      }
      put(root, path, draft);
      return result;
    },
    async remove(path) {
      const parent = find(root, `${path}/..`);
      if (parent instanceof Map) parent.delete(namesOf(path).at(-1) ?? "");
    },
    realPath: async (path) => resolve("/", path),
    async withLock(path, work) {
      const lock = resolve("/", path);
      if (locks.has(lock))
        throw new ColdmintError("Something else is working on this project. Wait for it to finish.", {
          code: "Locked",
        });
      locks.add(lock);
      return work().finally(() => locks.delete(lock));
    },
  };
}

function namesOf(path: string): string[] {
  return resolve("/", path).split("/").filter(Boolean);
}

function find(tree: Tree, path: string): File | Tree | undefined {
  let found: File | Tree | undefined = tree;
  for (const name of namesOf(path)) found = found instanceof Map ? found.get(name) : undefined;
  return found;
}

function put(tree: Tree, path: string, entry: File | Tree): void {
  const names = namesOf(path);
  let parent = tree;
  for (const name of names.slice(0, -1)) {
    const next = parent.get(name) ?? new Map();
    if (!(next instanceof Map))
      throw new ColdmintError(`${path} cannot be written, since ${name} is a file. Choose another path.`, {
        code: "PathThroughFile",
        values: { path, name },
      });
    parent.set(name, next);
    parent = next;
  }
  parent.set(names.at(-1) ?? "", entry);
}
