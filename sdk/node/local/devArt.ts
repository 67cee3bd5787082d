// What `dev` does for a config with `token.art`: it acts as the IPFS gateway, and shows the art at once.

import { join, resolve } from "node:path";
import { contactSheet } from "../../art/contactSheet.ts";
import type { ProjectArt } from "../../art/projectArt.ts";
import type { Drop } from "../../drop/types.ts";
import { revealChanges } from "../../owner/actions/reveal.ts";
import { getOwners } from "../../owner/getOwners.ts";
import type { Workspace } from "../../project/workspace.ts";
import { silent } from "../../reporter.ts";
import { disk } from "../disk/disk.ts";
import { sendAs } from "./sendAs.ts";
import type { Mounts } from "./serveFolders.ts";

export const CONTACT_SHEET_PATH = "/art/";

/** Reveals the drop, and returns the files that the site's server must also serve. */
export async function showArt(
  workspace: Workspace,
  drop: Drop,
  art: ProjectArt,
  scratch: string,
): Promise<Mounts> {
  const [owner] = await getOwners(workspace.client, drop);
  // A shuffled drop keeps its placeholders, since it cannot be revealed while it mints.
  const changes = drop.shuffled
    ? []
    : await revealChanges(
        { project: workspace, client: workspace.client, drop, reporter: silent },
        { skipMetadataCheck: true },
      );
  for (const { call } of changes) await sendAs(workspace.client, owner, call);

  const folder = join(scratch, "art");
  await disk.write(join(folder, "index.html"), contactSheet(drop.token.name, art));
  const files = art.archives.flatMap(({ cid, files }) =>
    Object.entries(files).map(([name, path]) => [`/${cid}/${name}`, resolve(art.out, path)] as const),
  );
  return { [CONTACT_SHEET_PATH]: folder, "/ipfs/": new Map(files) };
}
