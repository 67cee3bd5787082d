import { extname } from "pathe";
import type { Problem } from "../errors.ts";
import type { Storage } from "../storage/types.ts";
import { SIGNATURE_BYTES, typeByContent, typeByExtension } from "./mediaTypes.ts";
import type { ArtFile, Findings, MediaFile } from "./types.ts";

/** `media` and `others` are in natural order. */
export type ScannedFolder = {
  media: MediaFile[];
  others: ArtFile[];
  placeholder?: MediaFile;
  cover?: MediaFile;
};

const UNSUPPORTED_BY_BROWSERS = /^(heic|heif|tiff?|bmp|avi|mkv|wmv)$/;

/** Sorts a folder's files by their purpose, and checks that each picture or animation is what its name says. */
export async function scanFolder(
  storage: Storage,
  files: ArtFile[],
  findings: Findings,
): Promise<ScannedFolder> {
  const found: ScannedFolder = { media: [], others: [] };
  for (const { path, relativePath } of files) {
    const place = { file: path, line: 0 };
    const name = nameOf(path);
    const extension = extname(name).slice(1);
    const type = typeByExtension(extension);
    if (type) {
      const file = { path, relativePath, name, stem: stemOf(name), extension, type };
      await checkContent(storage, file, findings);
      const role = type.role === "picture" && { placeholder: "placeholder", collection: "cover" }[file.stem];
      if (role !== "placeholder" && role !== "cover") found.media.push(file);
      else if (found[role])
        findings.problem(place, {
          message: `there is also ${found[role].path}. Keep one of the two.`,
          code: "ArtCoverRepeated",
          values: { other: found[role].path },
        });
      else found[role] = file;
    } else if (UNSUPPORTED_BY_BROWSERS.test(extension)) {
      findings.problem(place, {
        message: "browsers cannot show this kind of file. Export it as PNG, JPEG or MP4.",
        code: "ArtFormatUnsupported",
        values: { extension },
      });
    } else {
      found.others.push({ path, relativePath });
    }
  }
  return found;
}

/** A path's file name, normalized for comparison, since systems differ in case and in how they store accents. */
export function nameOf(path: string): string {
  return path
    .slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1)
    .normalize("NFC")
    .toLowerCase();
}

/** A file name without its extension. If that is a number, its leading zeros are removed too. */
export function stemOf(name: string): string {
  return name.replace(/\.[^.]*$/, "").replace(/^0+(?=\d+$)/, "");
}

/** Reads a file that was listed. If that fails, it reports the problem and returns undefined. */
export async function readOrReport(
  storage: Storage,
  path: string,
  findings: Findings,
  range?: { start: number; length: number },
): Promise<Uint8Array | undefined> {
  let reason = "not found";
  try {
    const bytes = await storage.read(path, range);
    if (bytes) return bytes;
  } catch (error) {
    // Node names the reason in `code`, and a browser in `name`.
    const { code, name } = error as { code?: unknown; name: string };
    reason = typeof code === "string" ? code : name;
  }
  findings.problem(
    { file: path, line: 0 },
    {
      message: `this cannot be read (${reason}). Check its permissions or, if it is a link, its target.`,
      code: "ArtFileUnreadable",
      values: { reason },
    },
  );
  return undefined;
}

async function checkContent(storage: Storage, { path, type }: MediaFile, findings: Findings): Promise<void> {
  const start = await readOrReport(storage, path, findings, { start: 0, length: SIGNATURE_BYTES });
  if (!start) return;
  const report = (problem: Problem): void => findings.problem({ file: path, line: 0 }, problem);
  const actual = typeByContent(start);
  if (!start.length) report({ message: "this file is empty. Export it again.", code: "ArtFileEmpty" });
  else if (!actual)
    report({
      message: `this is not ${type.name}, although its name says so. Export it again.`,
      code: "ArtContentUnknown",
      values: { expected: type.name },
    });
  else if (actual !== type)
    report({
      message: `this is ${actual.name}, but its name says ${type.name}. Rename it to .${actual.extensions[0]}, or export it again.`,
      code: "ArtExtensionWrong",
      values: { actual: actual.name, expected: type.name, extension: actual.extensions[0] },
    });
}
