import { resolve } from "node:path";
import { adoptDrop } from "../../sdk/adopt/adoptDrop.ts";
import { parseAddress } from "../../sdk/chain/addresses.ts";
import { type ChainClient, connect } from "../../sdk/chain/connect.ts";
import { ColdmintError } from "../../sdk/errors.ts";
import { disk, toPortablePath } from "../../sdk/node/disk/disk.ts";
import { chainOf } from "../../sdk/published/manifest.ts";
import { fetchManifest, siteFolderOf } from "../../sdk/published/publishedSite.ts";
import { plural, quote } from "../../sdk/text.ts";
import { type ChainOptions, clientFor, hasProject, workspaceFor } from "../support/chainAccess.ts";
import { UsageError } from "../support/reportFailure.ts";
import { printResult, terminal } from "../support/terminal.ts";

type Options = ChainOptions & { site?: string; skipMissingLists?: boolean };

export async function run(typed: string, options: Options): Promise<void> {
  const address = parseAddress(typed);
  if (options.site !== undefined && !(/^https?:\/\//i.test(options.site) && URL.canParse(options.site)))
    throw new UsageError("--site must be a URL that starts with https:// or http://.");
  const workspace = hasProject(options) ? await workspaceFor(options) : undefined;
  const project = workspace ?? { storage: disk, folder: toPortablePath(resolve(".")) };
  const client = workspace?.client ?? (await connectWithoutConfig(options));
  const { drop, record, files, missingLists, drift, notes } = await adoptDrop(
    client,
    { ...options, address, project },
    terminal,
  );

  const lists = [...new Set(record.lists.map(({ root }) => root))];
  printResult(options, { address, chainId: client.chain.id, files, lists, missingLists, drift }, [
    `Adopted the ${drop.standard} drop ${quote(drop.token.name)} at ${address} on ${client.chain.name}.`,
    `Wrote ${files.record}, with ${plural(lists.length, "list")}.${client.fork ? "" : " Keep deployments/ in version control."}`,
    ...[files.config ?? [], files.lists].flat().map((file) => `Wrote ${file}.`),
    ...notes.map(({ message }) => message),
    drift.length
      ? "The config differs from the chain. Review these differences before you run `coldmint deploy`:"
      : "The chain matches the config.",
    ...drift.map((line) => `  ${line}`),
  ]);
}

/** Without a config, the site's manifest says which chain the drop is on, and which RPCs serve it. */
async function connectWithoutConfig(options: Options): Promise<ChainClient> {
  if (!options.site) return clientFor(options);
  const manifest = await fetchManifest(siteFolderOf(options.site)).catch((cause: unknown) => {
    if (!(cause instanceof ColdmintError)) throw cause;
    throw new ColdmintError(`${cause.message} Give --site the address of the mint page.`, {
      code: cause.code,
      cause,
    });
  });
  if (!Array.isArray(manifest.chain?.rpcUrls))
    throw new ColdmintError(
      "The site's drop.json names no chain. Give --site the address of the mint page.",
      { code: "SiteManifestHasNoChain" },
    );
  return connect(options.rpcUrl || manifest.chain.rpcUrls, chainOf(manifest));
}
