import { normalize, resolve } from "pathe";
import { ColdmintError } from "../errors.ts";
import { type ArtBuild, type ArtFile, originOf } from "./types.ts";

/** Hidden files, and files that operating systems create. */
const IGNORED = /^(\.|~\$|(__MACOSX|@eaDir|Thumbs\.db|ehthumbs\.db|desktop\.ini|Icon\r)$)/i;

/** Lists the files under the folder of pictures in natural order, without the sheet of traits and the output folder. */
export async function listFiles(build: ArtBuild): Promise<ArtFile[]> {
  const { storage, folder, traits, out } = build;
  if (!(await storage.stat(folder))?.isFolder)
    throw new ColdmintError(`There is no folder at ${folder}. Name the folder of the pictures.`, {
      code: "ArtFolderNotFound",
      values: { folder },
      ...originOf(build, "folder"),
    });
  const workingFolder = await storage.realPath(".");
  const excluded = new Set([out, traits ?? out].map((path) => resolve(workingFolder, path)));
  const absolutePrefix = withSlash(resolve(workingFolder, folder));
  const prefix = withSlash(normalize(folder)).replace(/^\.\/$/, "");
  const visited = new Set<string>();
  const files: (ArtFile & { sortKey: string })[] = [];

  async function visit(subfolder: string): Promise<void> {
    // A link can lead back to a folder that was already listed.
    const realPath = await storage.realPath(absolutePrefix + subfolder);
    if (visited.has(realPath)) return;
    visited.add(realPath);
    const entries = await storage.list(realPath);
    for (const { name, isFolder } of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const relativePath = subfolder + name;
      if (IGNORED.test(name) || excluded.has(absolutePrefix + relativePath)) continue;
      if (isFolder) await visit(`${relativePath}/`);
      else files.push({ path: prefix + relativePath, relativePath, sortKey: naturalKey(relativePath) });
    }
  }
  await visit("");
  return files
    .sort((a, b) => (a.sortKey < b.sortKey ? -1 : 1))
    .map(({ path, relativePath }) => ({ path, relativePath }));
}

function withSlash(folder: string): string {
  return folder.replace(/\/?$/, "/");
}

/** A key that sorts "2" before "10". `Intl.Collator` would too, but its order can differ from one machine to another. */
function naturalKey(path: string): string {
  const plain = path.normalize("NFC").replaceAll("\\", "/");
  return `${plain
    .toLowerCase()
    .replace(/\.[^./]*$/, "\0$&")
    .replace(/\d+/g, (digits) => digits.padStart(80, "0"))}\0${plain}`;
}
