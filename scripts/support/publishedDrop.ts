import { connect } from "../../sdk/chain/connect.ts";
import { ColdmintError } from "../../sdk/errors.ts";
import { chainOf } from "../../sdk/published/manifest.ts";
import { dropOfProject, dropOfSite, type PublishedDrop } from "../../sdk/site/publishedDrop.ts";
import { type ChainOptions, hasProject, workspaceFor } from "./chainAccess.ts";
import { UsageError } from "./reportFailure.ts";

export type { PublishedDrop };

/** A drop and its lists, from a site or else from the project's records. */
export async function publishedDrop(options: ChainOptions & { site?: string }): Promise<PublishedDrop> {
  if (options.site === undefined) {
    if (!hasProject(options))
      throw new ColdmintError(
        "There is no config in this folder. Give --site the address of the mint page, or name a config with --config.",
      );
    return dropOfProject(await workspaceFor(options));
  }
  if (!/^https?:\/\//i.test(options.site) || !URL.canParse(options.site))
    throw new UsageError("--site must be a URL that starts with https:// or http://.");
  return dropOfSite(options.site, (manifest) =>
    connect(options.rpcUrl || manifest.chain.rpcUrls, chainOf(manifest)),
  );
}
