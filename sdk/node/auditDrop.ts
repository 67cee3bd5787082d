import type { Client } from "viem";
import { type Audit, auditDrop as audit } from "../audit/auditDrop.ts";
import { workspaceOn } from "../project/workspace.ts";
import { dropOfProject, dropOfSite, type PublishedDrop } from "../site/publishedDrop.ts";
import { openProject, type ProjectOptions } from "./openProject.ts";
import { reporterFor, type WorkOptions } from "./progress.ts";
import { readerOf } from "./readerOf.ts";

export type AuditOptions = WorkOptions &
  ProjectOptions & {
    /** The address of the mint page, in place of a config and its records. */
    site?: string;
    /** Skips the download of a shuffled drop's pictures. */
    skipArt?: boolean;
    /** @internal */
    published?: PublishedDrop;
  };

/** Checks every claim against the published lists. A mismatch does not throw: it is in `problems`, and `ok` is false. */
export async function auditDrop(client: Client, options: AuditOptions = {}): Promise<Audit> {
  const reporter = reporterFor(options);
  const published = options.published ?? (await open(client, options));
  return audit(
    published.client,
    { ...published, media: options.skipArt ? undefined : published.media },
    reporter,
  );
}

async function open(client: Client, options: AuditOptions): Promise<PublishedDrop> {
  if (options.site !== undefined) return dropOfSite(options.site, () => readerOf(client));
  return dropOfProject(await workspaceOn(await openProject(options), await readerOf(client)));
}
