import { closeSync, openSync, readdirSync, readSync, realpathSync, statSync } from "node:fs";
import { extname, join, resolve } from "node:path";
import { ColdmintError } from "../errors.ts";
import { firstFew, plural } from "../text.ts";
import { SIGNATURE_BYTES, typeByContent, typeByExtension } from "./mediaTypes.ts";
import type { Findings, MediaFile } from "./types.ts";

/** `media` and `json` are in natural order. */
export type Folder = { media: MediaFile[]; json: string[]; placeholder?: MediaFile; cover?: MediaFile };

/** What operating systems leave about, and HashLips's `_metadata.json`, which repeats the others. */
const PASSED_OVER =
  /^(\.|~\$|(__MACOSX|@eaDir|Thumbs\.db|ehthumbs\.db|desktop\.ini|Icon\r|_metadata\.json)$)/i;
const UNSHOWABLE = /^(heic|heif|tiff?|bmp|avi|mkv|wmv)$/;

/** Every file under a folder, by what it is. `others` are paths in it that are no art. */
export function listFiles(folder: string, others: string[] = []): string[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new ColdmintError(`There is no folder at ${folder}. Name the folder of the pictures.`);
  const [skipped, seen] = [new Set(others.map((path) => resolve(path))), new Set<string>()];
  function under(parent: string): string[] {
    // A link can lead back up.
    if (seen.size === seen.add(realpathSync(parent)).size) return [];
    return readdirSync(parent, { withFileTypes: true }).flatMap((entry) => {
      const path = join(parent, entry.name);
      if (PASSED_OVER.test(entry.name) || skipped.has(resolve(path))) return [];
      const isFolder = (
        entry.isSymbolicLink() ? statSync(path, { throwIfNoEntry: false }) : entry
      )?.isDirectory();
      return isFolder ? under(path) : path;
    });
  }
  const keyed = under(folder).map((path) => ({ path, key: naturalKey(path) }));
  return keyed.sort((a, b) => (a.key < b.key ? -1 : 1)).map(({ path }) => path);
}

export function scanFolder(paths: string[], findings: Findings): Folder {
  const found: Folder = { media: [], json: [] };
  const unknown: string[] = [];
  for (const path of paths) {
    const [name, extension] = [nameOf(path), extname(path).slice(1).toLowerCase()];
    const type = typeByExtension(extension);
    if (type) {
      const file = { path, name, stem: stemOf(name), extension, type };
      const fault = faultIn(file);
      if (fault) findings.problem({ file: path, line: 0 }, fault);
      const role = type.role === "picture" && { placeholder: "placeholder", collection: "cover" }[file.stem];
      if (role !== "placeholder" && role !== "cover") found.media.push(file);
      else if (found[role])
        findings.problem({ file: path, line: 0 }, `there is also ${found[role].path}. Keep one of the two.`);
      else found[role] = file;
    } else if (extension === "json") {
      found.json.push(path);
    } else if (UNSHOWABLE.test(extension)) {
      findings.problem(
        { file: path, line: 0 },
        "browsers cannot show this kind of file. Export it as PNG, JPEG or MP4.",
      );
    } else {
      unknown.push(path);
    }
  }
  if (unknown.length)
    findings.warn(
      `Passed over ${plural(unknown.length, "file")} that no token can show: ${firstFew(unknown)}.`,
    );
  return found;
}

/** A path's last part, as it is compared: systems differ in case, and in how they store an accent. */
export function nameOf(path: string): string {
  return path
    .slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1)
    .normalize("NFC")
    .toLowerCase();
}

/** A name without its extension, and a number without its leading zeros. */
export function stemOf(name: string): string {
  return name.replace(/\.[^.]*$/, "").replace(/^0+(?=\d+$)/, "");
}

/** Sorts "2" before "10". A collator would too, but by the rules of this machine's ICU. */
function naturalKey(path: string): string {
  const plain = path.normalize("NFC").replaceAll("\\", "/");
  return `${plain
    .toLowerCase()
    .replace(/\.[^./]*$/, "\0$&")
    .replace(/\d+/g, (digits) => digits.padStart(80, "0"))}\0${plain}`;
}

export function unreadable(error: unknown): string {
  return `this cannot be read (${(error as NodeJS.ErrnoException).code}). Check its permissions, or where its link leads.`;
}

function faultIn({ path, type }: MediaFile): string | undefined {
  const start = Buffer.alloc(SIGNATURE_BYTES);
  let length: number;
  try {
    const descriptor = openSync(path, "r");
    length = readSync(descriptor, start);
    closeSync(descriptor);
  } catch (error) {
    return unreadable(error);
  }
  if (!length) return "this file is empty. Export it again.";
  const actual = typeByContent(start.subarray(0, length));
  if (actual === type) return undefined;
  return actual
    ? `this is ${actual.name}, and its name says ${type.name}. Rename it to .${actual.extensions[0]}, or export it again.`
    : `this is not ${type.name}, as its name says. Export it again.`;
}
