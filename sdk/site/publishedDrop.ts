import type { Hex } from "viem";
import { filesIn } from "../allowlist/builtList.ts";
import { filesAt } from "../allowlist/openAllowlist.ts";
import type { ListFiles } from "../allowlist/types.ts";
import type { ChainClient } from "../chain/connect.ts";
import type { Drop } from "../drop/types.ts";
import { ColdmintError } from "../errors.ts";
import { listFolder } from "../project/record.ts";
import { openDeployment, type Workspace } from "../project/workspace.ts";
import { listPath, MANIFEST_FILE, type Manifest, parseManifest } from "../published/manifest.ts";
import type { MediaSource } from "../published/mediaUrl.ts";
import { siteFolderOf } from "../published/publishedSite.ts";
import { getDrop } from "../read/getDrop.ts";
import { option } from "../wording.ts";

/** A drop, and where its lists and art are. */
export type PublishedDrop = {
  client: ChainClient;
  drop: Drop;
  deployBlock: bigint;
  siteUrl?: string;
  media: MediaSource;
  filesOf(root: Hex): ListFiles;
};

export async function dropOfProject(workspace: Workspace): Promise<PublishedDrop> {
  const { drop, record } = await openDeployment(workspace);
  const { client, config, store } = workspace;
  return {
    client,
    drop,
    deployBlock: BigInt(record.drop.block),
    siteUrl: config.site?.url,
    media: { ipfsGateways: config.site?.ipfsGateway },
    filesOf: (root) => filesIn({ ...store, folder: listFolder(store, root) }),
  };
}

export async function dropOfSite(
  url: string,
  clientFor: (manifest: Manifest) => Promise<ChainClient>,
): Promise<PublishedDrop> {
  if (!URL.canParse(url))
    throw new ColdmintError("The site must be a URL that starts with https:// or http://.", {
      code: "SiteUrlInvalid",
      option: "site",
    });
  const site = siteFolderOf(url);
  const text = await filesAt(site)(MANIFEST_FILE).catch((cause: unknown) => {
    throw new ColdmintError(
      `${site}/${MANIFEST_FILE} cannot be fetched. Give ${option("site")} the address of the mint page.`,
      { code: "SiteManifestNotFetched", values: { site }, option: "site", cause },
    );
  });
  const manifest = parseManifest(text);
  const client = await clientFor(manifest);
  if (client.chain.id !== manifest.chain.id)
    throw new ColdmintError(
      `The site's drop is on chain ${manifest.chain.id}, but the RPC serves chain ${client.chain.id}. Check ${option("rpcUrl")}.`,
      {
        code: "SiteOnAnotherChain",
        values: { siteChainId: manifest.chain.id, chainId: client.chain.id },
        option: "rpcUrl",
      },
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
