import type { Reporter } from "../reporter.ts";
import { type PublishedSite, publishSite as publish } from "../upload/publishSite.ts";
import type { Target } from "../upload/types.ts";
import { disk, toPortablePath } from "./disk/disk.ts";
import { makeScratchFolder } from "./disk/leftovers.ts";

/** Uploads a site from the disk. Its CAR goes in a temporary folder, since a site with long lists is large. */
export async function publishSite(
  target: Target,
  folder: string,
  reporter: Reporter,
): Promise<PublishedSite> {
  const scratch = { storage: disk, folder: toPortablePath(makeScratchFolder()) };
  try {
    return await publish(target, { storage: disk, folder: toPortablePath(folder) }, reporter, scratch);
  } finally {
    await disk.remove(scratch.folder);
  }
}
