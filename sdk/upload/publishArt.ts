import { join } from "pathe";
import { ART_FILE, readArtFile } from "../art/artFile.ts";
import { getProjectArt, type ProjectArt } from "../art/projectArt.ts";
import type { Archive } from "../art/types.ts";
import type { Project } from "../config/project.ts";
import { ColdmintError } from "../errors.ts";
import type { Reporter } from "../reporter.ts";
import type { Folder } from "../storage/types.ts";
import { command, option } from "../wording.ts";
import { homeOutside } from "./checkpoints.ts";
import { publishCar } from "./publishCar.ts";
import type { Target } from "./types.ts";

export type ArtToPublish = {
  art: ProjectArt;
  /** The folder whose `.coldmint/` holds the upload's checkpoints. The art is in the same storage. */
  home: Folder;
  /** False only if a config says that the art is shown from the start. */
  mayBeSecret: boolean;
};

export type PublishedArt = {
  published: (Pick<Archive, "name" | "cid" | "bytes"> & { uploaded: boolean })[];
  /** The secret archives that were not uploaded. Their CIDs are left out, since those are secret too. */
  heldBack: Archive["name"][];
};

/** The art that a config's `token.art` builds. */
export async function artOfProject(project: Project, reporter: Reporter): Promise<ArtToPublish> {
  const art = await getProjectArt(project, reporter);
  if (!art)
    throw new ColdmintError(
      `The config has no token.art. Set it, or name the output of ${command("art build")} with ${option("from")}.`,
      { code: "ArtNotConfigured", field: "token.art" },
    );
  const { config, storage, folder } = project;
  return { art, home: { storage, folder }, mayBeSecret: "reveal" in config.token && !!config.token.reveal };
}

/** The art that was built into a folder earlier. */
export async function artInFolder(out: Folder): Promise<ArtToPublish> {
  const built = await readArtFile(out);
  if (!built) {
    const file = join(out.folder, ART_FILE);
    throw new ColdmintError(
      `There is no ${file}. Give ${option("from")} the folder that ${command("art build")} wrote.`,
      { code: "BuiltArtNotFound", values: { file }, option: "from" },
    );
  }
  return { art: { ...built, out: out.folder }, home: await homeOutside(out), mayBeSecret: true };
}

/** Uploads the archives, each before the one that links to it. Secret ones are uploaded only with `revealed`. */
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
    const car = { storage: home.storage, path: join(art.out, file), cid, bytes, label: name };
    result.published.push({ name, cid, bytes, ...(await publishCar(target, car, home, reporter)) });
  }
  return result;
}
