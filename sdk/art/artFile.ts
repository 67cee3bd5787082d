import { join } from "pathe";
import { ColdmintError } from "../errors.ts";
import { readText } from "../storage/files.ts";
import type { Folder } from "../storage/types.ts";
import { parseStored } from "../stored.ts";
import type { Archive, BuiltArt } from "./types.ts";

export const ART_FILE = "art.json";

/** Reads the `art.json` in a build's output folder, or returns undefined if there is none. */
export async function readArtFile({ storage, folder }: Folder): Promise<BuiltArt | undefined> {
  const file = join(folder, ART_FILE);
  const text = await readText(storage, file);
  if (text === undefined) return undefined;
  const fix = "Build the art again.";
  const built = parseStored<BuiltArt>(text, file, fix);
  if (!Array.isArray(built.archives) || !built.archives.length || !built.archives.every(isValid))
    throw new ColdmintError(`${file} is damaged. ${fix}`, { code: "ArtFileDamaged", values: { file } });
  return { ...built, archives: built.archives.map(withPortablePaths) };
}

/** The CAR must be directly in the output folder, since it will be uploaded. */
function isValid(archive: Archive | null): boolean {
  return (
    typeof archive?.isSecret === "boolean" &&
    archive.file === `${archive.name}.car` &&
    !/[/\\]/.test(archive.file)
  );
}

/** Earlier releases wrote backslashes on Windows. In a path that has a "/", a backslash is part of a name. */
function withPortablePaths(archive: Archive): Archive {
  const files = Object.entries(archive.files ?? {}).map(([name, path]) => [
    name,
    typeof path === "string" && !path.includes("/") ? path.replaceAll("\\", "/") : path,
  ]);
  return { ...archive, files: Object.fromEntries(files) };
}
