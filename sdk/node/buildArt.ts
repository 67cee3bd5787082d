import { buildArt as build } from "../art/buildArt.ts";
import { type ArtSource, type BuiltArt, PAIR_BY } from "../art/types.ts";
import { ColdmintError } from "../errors.ts";
import { option } from "../wording.ts";
import { disk, toPortablePath } from "./disk/disk.ts";
import { reporterFor, type WorkOptions } from "./progress.ts";

export type ArtOptions = WorkOptions & ArtSource & { out: string };

/** Turns a folder of pictures into metadata and CAR files in `out`, and returns the content of `art.json`. */
export async function buildArt(options: ArtOptions): Promise<BuiltArt> {
  const { folder, traits, out, sheet, name, description, anyIds, renumber, pairBy, shuffled } = options;
  if (!out)
    throw new ColdmintError(`${option("out")} is missing. Name the folder to write.`, {
      code: "ArtOutputMissing",
      option: "out",
    });
  if (pairBy !== undefined && !PAIR_BY.includes(pairBy))
    throw new ColdmintError(`${option("pairBy")} must be "name", "image" or "order".`, {
      code: "ArtPairByUnknown",
      option: "pairBy",
    });
  const paths = {
    folder: toPortablePath(folder),
    traits: traits && toPortablePath(traits),
    out: toPortablePath(out),
  };
  return build(
    { storage: disk, ...paths, sheet, name, description, anyIds, renumber, pairBy, shuffled },
    reporterFor(options),
  );
}
