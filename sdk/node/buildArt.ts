import { buildArt as build } from "../art/buildArt.ts";
import type { ArtSource, BuiltArt } from "../art/types.ts";
import { ColdmintError } from "../errors.ts";
import { reporterFor, type WorkOptions } from "./progress.ts";

export type ArtOptions = WorkOptions & ArtSource & { out: string };

/** Turns a folder of pictures into metadata and CAR files in `out`, and gives what `art.json` holds. */
export async function buildArt(options: ArtOptions): Promise<BuiltArt> {
  if (!options.out) throw new ColdmintError("out is missing. Name the folder to write.");
  return build(options, options.out, reporterFor(options));
}
