// The part of `adopt` that needs a disk: it gives `recoverDrop` a project's files, and saves what comes back.

import { join, relative, resolve } from "node:path";
import type { Address, Hex } from "viem";
import { findList } from "../adopt/findList.ts";
import { mergeRecords } from "../adopt/mergeRecords.ts";
import { type RecoveredDrop, recoverDrop } from "../adopt/recoverDrop.ts";
import type { PublishedSite } from "../adopt/siteConfig.ts";
import type { ShardedList } from "../allowlist/formats/sharded.ts";
import { filesAt } from "../allowlist/openAllowlist.ts";
import { READER_VERSION } from "../allowlist/read/rereadings.ts";
import type { ChainClient } from "../chain/connect.ts";
import type { Project } from "../config/project.ts";
import { validateConfig } from "../config/validateConfig.ts";
import { findDrift } from "../deploy/findDrift.ts";
import type { Drop } from "../drop/types.ts";
import { ColdmintError } from "../errors.ts";
import { readRecord, recordFile, sourceFile, writeRecord } from "../project/record.ts";
import { saveList } from "../project/saveList.ts";
import { type DeployedRecord, workspaceOn } from "../project/workspace.ts";
import { listPath } from "../published/manifest.ts";
import { requireSiteOf, siteFolderOf } from "../published/publishedSite.ts";
import type { Reporter } from "../reporter.ts";
import { quote } from "../text.ts";
import { projectLockFile } from "../transaction/journal.ts";
import { replaceFile, replaceJson } from "./disk/atomic.ts";
import { disk } from "./disk/disk.ts";
import { withLock } from "./disk/lock.ts";
import { buildConfigLists, builtCopiesIn } from "./projectLists.ts";
import { lostListFiles, unwrittenFiles, withArtwork } from "./writeProject.ts";

export type AdoptOptions = {
  address: Address;
  /** Without one, a config is written to the working folder. */
  project?: Project;
  /** The published site. By default, the config's `site.url`. */
  site?: string;
  skipMissingLists?: boolean;
  ensRpcUrl?: string;
};

export type Adoption = Pick<RecoveredDrop, "drop" | "record" | "missingLists"> & {
  /** The paths of the record, of the config if that is new, and of the list files that were written. */
  files: { record: string; config?: string; lists: string[] };
  /** How the config differs from the chain. */
  drift: string[];
  /** What a new config lacks. */
  notes: string[];
};

/** Rebuilds a project's files for a live drop. It sends nothing, and writes nothing before every check has passed. */
export async function adoptDrop(
  client: ChainClient,
  options: AdoptOptions,
  reporter: Reporter,
): Promise<Adoption> {
  if (client.fork && !options.project)
    throw new ColdmintError(
      "Nothing was written. This RPC is a fork, and the new config would describe it in place of the real chain. Adopt the drop with the real chain's RPC.",
    );
  const folder = options.project?.folder ?? resolve(".");
  return withLock(projectLockFile(folder, client.chain.id), async () => {
    const site = await openSite(client, options, reporter);
    const recovered = await recover(client, folder, site, options, reporter);
    const { drop, newProject, missingLists } = recovered;
    const config = options.project?.config ?? validateConfig(newProject?.config, "The new config");
    const workspace = await workspaceOn({ config, storage: disk, folder }, client);
    const { store } = workspace;
    const file = recordFile(store, client.chain.id);
    const record: DeployedRecord = mergeRecords(
      await readRecord(store, client.chain.id),
      recovered.record,
      file,
    );
    if (!options.skipMissingLists) requireLiveLists(recovered, site);
    const listFiles = unwrittenFiles(folder, newProject?.files ?? lostListFiles(workspace, recovered));

    // Each file appears whole, and only after those that it names. So a rerun finishes whatever was interrupted.
    for (const list of recovered.lists.values()) await saveList(store, list, record.token, reporter);
    for (const source of recovered.sources) replaceFile(sourceFile(store, source.file), source.text);
    await writeRecord(store, record);
    for (const { path, lines } of listFiles) replaceFile(resolve(folder, path), lines());
    const configFile = join(folder, "coldmint.config.json");
    if (newProject) replaceJson(configFile, await withArtwork(folder, newProject.config, site, reporter));

    const files = {
      record: file,
      config: newProject && relative(".", configFile),
      lists: listFiles.map(({ path }) => relative(".", resolve(folder, path))),
    };
    const { drift } = await findDrift(workspace, record, drop, options.ensRpcUrl);
    return { drop, record, missingLists, files, drift, notes: newProject?.notes ?? [] };
  });
}

async function openSite(
  { chain }: ChainClient,
  { address, project, site }: AdoptOptions,
  reporter: Reporter,
): Promise<PublishedSite | undefined> {
  const given = site ?? project?.config.site?.url;
  if (!given) return undefined;
  const url = siteFolderOf(given);
  try {
    return { url, manifest: await requireSiteOf(url, chain.id, address) };
  } catch (error) {
    if (!(error instanceof ColdmintError)) throw error;
    if (site)
      throw new ColdmintError(`${error.message} Check --site, the drop's address and the RPC's chain.`, {
        cause: error,
      });
    reporter.warn(`The site at site.url is of no help: ${error.message}`);
    return undefined;
  }
}

/** Takes each list from the config's own files, or else a built copy in the folder, or else the site. */
async function recover(
  client: ChainClient,
  folder: string,
  site: PublishedSite | undefined,
  { address, project, ensRpcUrl }: AdoptOptions,
  reporter: Reporter,
): Promise<RecoveredDrop> {
  let fromConfig: Map<Hex, ShardedList> | undefined;
  async function lookUp(root: Hex, { token, currency }: Drop): Promise<ShardedList | undefined> {
    const units = { decimals: token.decimals, priceDecimals: currency.decimals };
    const context = { ...units, chainId: client.chain.id, ensRpcUrl, readOnly: true };
    fromConfig ??= project && (await buildConfigLists(project, context, reporter));
    const published = site ? [`${site.url}/${listPath(root)}`] : [];
    const copies = [
      ...(await builtCopiesIn(folder, root)),
      ...published.map((where) => ({ where, files: filesAt(where) })),
    ];
    return fromConfig?.get(root) ?? findList(root, copies, reporter);
  }
  const recovered = await recoverDrop(
    client,
    { address, site, config: project?.config, findList: lookUp },
    reporter,
  );
  for (const list of recovered.record.lists) if (fromConfig?.has(list.root)) list.reader = READER_VERSION;
  return recovered;
}

function requireLiveLists({ missingLists }: RecoveredDrop, site: PublishedSite | undefined): void {
  const missing = missingLists.filter(({ isLive }) => isLive);
  if (!missing.length) return;
  const where = site ? "is neither on the site nor in this folder" : "is not in this folder";
  throw new ColdmintError(
    [
      "Nothing was written.",
      ...missing.map(({ stage, root }) => `The live list of ${quote(stage)}, ${root}, ${where}.`),
      "The chain has only a list's root. Name a published site that has the list with --site, or put back the config and the list's file as they were deployed. To go ahead without it, which is enough to pause or withdraw, pass --skip-missing-lists.",
    ].join("\n  "),
  );
}
