import type { Hex } from "viem";
import { filesIn } from "../../sdk/allowlist/builtList.ts";
import { filesAt } from "../../sdk/allowlist/openAllowlist.ts";
import type { ListFiles } from "../../sdk/allowlist/types.ts";
import { type ChainClient, connect } from "../../sdk/chain/connect.ts";
import { listFolder } from "../../sdk/deployment/record.ts";
import { openDeployment } from "../../sdk/deployment/workspace.ts";
import { getDrop } from "../../sdk/drop/getDrop.ts";
import type { Drop } from "../../sdk/drop/types.ts";
import { ColdmintError } from "../../sdk/errors.ts";
import { chainOf, listPath, MANIFEST_FILE, parseManifest } from "../../sdk/site/manifest.ts";
import type { MediaSource } from "../../sdk/site/mediaUrl.ts";
import { siteFolderOf } from "../../sdk/site/publishedSite.ts";
import { type ChainOptions, hasProject, workspaceFor } from "./chainAccess.ts";
import { UsageError } from "./reportFailure.ts";

export type PublishedDrop = {
  client: ChainClient;
  drop: Drop;
  deployBlock: bigint;
  siteUrl?: string;
  media: MediaSource;
  filesOf(root: Hex): ListFiles;
};

/** A drop and its lists, from a site or else from the project's records. */
export async function publishedDrop(options: ChainOptions & { site?: string }): Promise<PublishedDrop> {
  if (options.site === undefined) {
    if (!hasProject(options))
      throw new ColdmintError(
        "There is no config in this folder. Give --site the address of the mint page, or name a config with --config.",
      );
    const workspace = await workspaceFor(options);
    const { drop, record } = await openDeployment(workspace);
    return {
      client: workspace.client,
      drop,
      deployBlock: BigInt(record.drop.block),
      siteUrl: workspace.config.site?.url,
      media: { ipfsGateways: workspace.config.site?.ipfsGateway },
      filesOf: (root) => filesIn(listFolder(workspace.store, root)),
    };
  }

  if (!/^https?:\/\//i.test(options.site) || !URL.canParse(options.site))
    throw new UsageError("--site must be a URL that starts with https:// or http://.");
  const site = siteFolderOf(options.site);
  const text = await filesAt(site)(MANIFEST_FILE).catch((cause: unknown) => {
    throw new ColdmintError(
      `${site}/${MANIFEST_FILE} cannot be fetched. Give --site the address of the mint page.`,
      { cause },
    );
  });
  const manifest = parseManifest(text);
  const client = await connect(options.rpcUrl || manifest.chain.rpcUrls, chainOf(manifest));
  if (client.chain.id !== manifest.chain.id)
    throw new ColdmintError(
      `The site's drop is on chain ${manifest.chain.id}, and the RPC serves chain ${client.chain.id}. Check --rpc-url.`,
    );
  return {
    client,
    drop: await getDrop(client, manifest),
    deployBlock: BigInt(manifest.deployBlock),
    siteUrl: site,
    media: { ipfsGateway: manifest.ipfsGateway, ipfsGateways: manifest.ipfsGateways },
    filesOf: (root) => filesAt(`${site}/${listPath(root)}`),
  };
}
