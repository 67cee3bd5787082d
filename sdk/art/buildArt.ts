import { join } from "pathe";
import type { Reporter } from "../reporter.ts";
import { exists } from "../storage/files.ts";
import { requireReplaceable } from "../storage/requireReplaceable.ts";
import { ART_FILE } from "./artFile.ts";
import { packArt } from "./packArt.ts";
import { readArt } from "./readArt.ts";
import type { ArtBuild, BuiltArt } from "./types.ts";

const OUTPUT_ENTRY =
  /^(art\.json|metadata|collection|about|(pictures|metadata|covers|collection|about)\.car)$/;

/**
 * Turns a folder of pictures into metadata and CAR files in `out`. If it fails, `out` stays as it was. It needs no
 * network. To build into a zip, call `readArt` and `packArt`.
 */
export async function buildArt(build: ArtBuild, reporter: Reporter): Promise<BuiltArt> {
  const { storage, out } = build;
  const isEarlierBuild = await exists(storage, join(out, ART_FILE));
  await requireReplaceable({ storage, folder: out }, (entry) => isEarlierBuild && OUTPUT_ENTRY.test(entry));
  const art = await readArt(build);
  return storage.writeFolder(out, (sink) => packArt(art, build, sink, reporter));
}
