import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { ART_FILE } from "../art/buildArt.ts";
import { getProjectArt, type ProjectArt } from "../art/projectArt.ts";
import type { Archive, BuiltArt } from "../art/types.ts";
import type { Project } from "../config/project.ts";
import { ColdmintError } from "../errors.ts";
import type { Reporter } from "../reporter.ts";
import { parseStored } from "../stored.ts";
import { homeOutside } from "./bookmarks.ts";
import { publishCar } from "./publishCar.ts";
import type { Target } from "./types.ts";

/** `mayBeSecret` is false only if a config says that the art is shown from the start. */
export type ArtToPublish = { art: ProjectArt; home: string; mayBeSecret: boolean };

export type PublishedArt = {
  published: (Pick<Archive, "name" | "cid" | "bytes"> & { uploaded: boolean })[];
  /** Names alone: a secret's CID is a secret too. */
  heldBack: Archive["name"][];
};

export async function artOfProject(project: Project, reporter: Reporter): Promise<ArtToPublish> {
  const art = await getProjectArt(project, reporter);
  if (!art)
    throw new ColdmintError(
      "The config has no token.art. Set it, or name the output of `coldmint art build` with --from.",
    );
  const { token } = project.config;
  return { art, home: project.folder, mayBeSecret: "reveal" in token && !!token.reveal };
}

export function artInFolder(out: string): ArtToPublish {
  const [file, mend] = [join(out, ART_FILE), "Give --from the folder that `coldmint art build` wrote."];
  if (!existsSync(file)) throw new ColdmintError(`There is no ${file}. ${mend}`);
  const built = parseStored<BuiltArt>(readFileSync(file, "utf8"), file, mend);
  const isSound = (one: Archive | null): boolean =>
    typeof one?.isSecret === "boolean" && one.file === basename(`${one.name}.car`);
  if (!Array.isArray(built.archives) || !built.archives.length || !built.archives.every(isSound))
    throw new ColdmintError(`${file} is damaged. Build the art again.`);
  return { art: { ...built, out }, home: homeOutside(out), mayBeSecret: true };
}

/** Uploads the archives, each before the one that links to it. Secret ones wait for `revealed`. */
export async function publishArt(
  target: Target,
  { art, home, mayBeSecret, revealed }: ArtToPublish & { revealed?: boolean },
  reporter: Reporter,
): Promise<PublishedArt> {
  const result: PublishedArt = { published: [], heldBack: [] };
  for (const { name, file, cid, bytes, isSecret } of art.archives) {
    if (isSecret && mayBeSecret && !revealed) {
      result.heldBack.push(name);
      continue;
    }
    const car = { path: join(art.out, file), cid, bytes, label: name };
    result.published.push({ name, cid, bytes, ...(await publishCar(target, car, home, reporter)) });
  }
  return result;
}
