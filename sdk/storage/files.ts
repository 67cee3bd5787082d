// Everyday operations on any storage.
import { join } from "pathe";
import { ColdmintError } from "../errors.ts";
import { toJson } from "../text.ts";
import type { FileSink, Folder, Storage } from "./types.ts";

export const IGNORE_FILE = ".gitignore";
export const IGNORE_EVERYTHING = "# Coldmint's working files, which do not belong in version control.\n*\n";

const CHUNK_BYTES = 1 << 20;

export async function exists(storage: Storage, path: string): Promise<boolean> {
  return !!(await storage.stat(path));
}

/** A UTF-8 file's text, or undefined if there is no such file. */
export async function readText(storage: Storage, path: string): Promise<string | undefined> {
  const bytes = await storage.read(path);
  return bytes && new TextDecoder().decode(bytes);
}

export function writeJson(storage: Storage, path: string, value: unknown): Promise<void> {
  return storage.write(path, `${toJson(value)}\n`);
}

/** A file in chunks of `chunkBytes`, of which only the last is shorter. An empty file has none. */
export async function* readChunks(
  storage: Storage,
  path: string,
  chunkBytes = CHUNK_BYTES,
): AsyncGenerator<Uint8Array> {
  for (let start = 0; ; start += chunkBytes) {
    const chunk = await storage.read(path, { start, length: chunkBytes });
    if (!chunk)
      throw new ColdmintError(`${path} is missing. Put it back, and try again.`, {
        code: "FileMissing",
        values: { path },
      });
    if (chunk.length) yield chunk;
    if (chunk.length < chunkBytes) return;
  }
}

/** The paths of all the files under a folder, relative to it and sorted. */
export async function listTree({ storage, folder }: Folder): Promise<string[]> {
  const paths: string[] = [];
  for (const { name, isFolder } of await storage.list(folder)) {
    if (!isFolder) paths.push(name);
    else
      for (const path of await listTree({ storage, folder: `${folder}/${name}` }))
        paths.push(`${name}/${path}`);
  }
  return paths.sort();
}

export async function copyTree(from: Folder, to: FileSink): Promise<void> {
  for (const path of await listTree(from))
    await to.add(path, readChunks(from.storage, `${from.folder}/${path}`));
}

/** A sink that puts its files into one folder of another sink. */
export function subfolderOf(sink: FileSink, folder: string): FileSink {
  const { add, overwriteStart } = sink;
  return {
    add: (path, content) => add(join(folder, path), content),
    overwriteStart: overwriteStart && ((path, bytes) => overwriteStart(join(folder, path), bytes)),
  };
}

/** Makes git leave a folder out, whatever the project's own `.gitignore` says. */
export async function ignoreInGit({ storage, folder }: Folder): Promise<void> {
  const file = join(folder, IGNORE_FILE);
  if (!(await exists(storage, file))) await storage.write(file, IGNORE_EVERYTHING);
}
