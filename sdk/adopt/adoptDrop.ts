// Adopts a live drop: finds its lists, has `recoverDrop` rebuild the project, and saves the result.

import { join, relative, resolve } from "pathe";
import type { Address, Hex } from "viem";
import type { ShardedList } from "../allowlist/formats/sharded.ts";
import { filesAt } from "../allowlist/openAllowlist.ts";
import { READER_VERSION } from "../allowlist/read/rereadings.ts";
import type { ChainClient } from "../chain/connect.ts";
import type { Config } from "../config/schema.ts";
import { validateConfig } from "../config/validateConfig.ts";
import { findDrift } from "../deploy/findDrift.ts";
import type { Drop } from "../drop/types.ts";
import type { Problem } from "../errors.ts";
import { ColdmintError } from "../errors.ts";
import { readRecord, recordFile, sourceFile, writeRecord } from "../project/record.ts";
import { saveList } from "../project/saveList.ts";
import { type DeployedRecord, workspaceOn } from "../project/workspace.ts";
import { listPath } from "../published/manifest.ts";
import { requireSiteOf, siteFolderOf } from "../published/publishedSite.ts";
import type { Reporter } from "../reporter.ts";
import { writeJson } from "../storage/files.ts";
import type { Folder } from "../storage/types.ts";
import { indentUnder, quote } from "../text.ts";
import { projectLockFile } from "../transaction/journal.ts";
import { findMissingSource } from "../verify/submissions.ts";
import { option } from "../wording.ts";
import { findList } from "./findList.ts";
import { mergeRecords } from "./mergeRecords.ts";
import { buildConfigLists, builtCopiesIn } from "./projectLists.ts";
import { type RecoveredDrop, recoverDrop } from "./recoverDrop.ts";
import type { PublishedSite } from "./siteConfig.ts";
import { lostListFiles, unwrittenFiles, withArtwork } from "./writeProject.ts";

export type AdoptOptions = {
  address: Address;
  /** Where the files are written. If the folder has no config, it gets one that matches the drop. */
  project: Folder & { config?: Config };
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
  /** What a new config lacks, and only the creator can add. */
  notes: Problem[];
};

/** Rebuilds a project's files for a live drop. It sends nothing, and writes nothing until every check has passed. */
export async function adoptDrop(
  client: ChainClient,
  options: AdoptOptions,
  reporter: Reporter,
): Promise<Adoption> {
  const { storage, folder } = options.project;
  if (client.fork && !options.project.config)
    throw new ColdmintError(
      "Nothing was written. This RPC is a fork, and the new config would describe it in place of the real chain. Adopt the drop with the real chain's RPC.",
      { code: "AdoptOnFork", option: "rpcUrl" },
    );
  return storage.withLock(projectLockFile(folder, client.chain.id), async () => {
    const site = await openSite(client, options, reporter);
    const recovered = await recover(client, site, options, reporter);
    const { drop, newProject, missingLists } = recovered;
    const config = options.project.config ?? validateConfig(newProject?.config, "The new config");
    const workspace = await workspaceOn({ config, storage, folder }, client);
    const { store } = workspace;
    const file = recordFile(store, client.chain.id);
    const record: DeployedRecord = mergeRecords(
      await readRecord(store, client.chain.id),
      recovered.record,
      file,
    );
    if (!options.skipMissingLists) requireLiveLists(recovered, site);
    const listFiles = await unwrittenFiles(
      workspace,
      newProject?.files ?? (await lostListFiles(workspace, recovered)),
    );

    // Each file is written in one step, and after the files that it refers to. So a rerun can finish an interrupted run.
    for (const list of recovered.lists.values()) await saveList(store, list, record.token, reporter);
    for (const source of recovered.sources)
      await store.storage.write(sourceFile(store, source.file), source.text);
    await writeRecord(store, record);
    for (const { path, lines } of listFiles) await storage.write(resolve(folder, path), lines());
    const configFile = join(folder, "coldmint.config.json");
    if (newProject)
      await writeJson(storage, configFile, await withArtwork(workspace, newProject.config, site, reporter));

    for (const warning of findAdoptionWarnings(missingLists, record)) reporter.warn(warning);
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
  const given = site ?? project.config?.site?.url;
  if (!given) return undefined;
  const url = siteFolderOf(given);
  try {
    return { url, manifest: await requireSiteOf(url, chain.id, address) };
  } catch (error) {
    if (!(error instanceof ColdmintError)) throw error;
    const problem = { code: error.code, values: error.values, message: error.message };
    if (site)
      throw new ColdmintError(
        `${error.message} Check ${option("site")}, the drop's address and the RPC's chain.`,
        {
          code: "AdoptSiteUnusable",
          values: { problems: [problem] },
          option: "site",
          cause: error,
        },
      );
    reporter.warn({
      code: "AdoptConfigSiteUnusable",
      values: { problems: [problem] },
      field: "site.url",
      message: `The site at site.url cannot be used: ${error.message}`,
    });
    return undefined;
  }
}

/** Looks for each list in the config's own files, then among the built copies in the folder, and then on the site. */
async function recover(
  client: ChainClient,
  site: PublishedSite | undefined,
  { address, project, ensRpcUrl }: AdoptOptions,
  reporter: Reporter,
): Promise<RecoveredDrop> {
  const { config } = project;
  let fromConfig: Map<Hex, ShardedList> | undefined;
  async function lookUp(root: Hex, { token, currency }: Drop): Promise<ShardedList | undefined> {
    const units = { decimals: token.decimals, priceDecimals: currency.decimals };
    const context = { ...units, chainId: client.chain.id, ensRpcUrl, readOnly: true };
    fromConfig ??= config && (await buildConfigLists({ ...project, config }, context, reporter));
    const published = site ? [`${site.url}/${listPath(root)}`] : [];
    const copies = [
      ...(await builtCopiesIn(project, root)),
      ...published.map((where) => ({ where, files: filesAt(where) })),
    ];
    return fromConfig?.get(root) ?? findList(root, copies, reporter);
  }
  const recovered = await recoverDrop(client, { address, site, config, findList: lookUp }, reporter);
  for (const list of recovered.record.lists) if (fromConfig?.has(list.root)) list.reader = READER_VERSION;
  return recovered;
}

function requireLiveLists({ missingLists }: RecoveredDrop, site: PublishedSite | undefined): void {
  const missing = missingLists.filter(({ isLive }) => isLive);
  if (!missing.length) return;
  const where = site ? "is neither on the site nor in this folder" : "is not in this folder";
  throw new ColdmintError(
    indentUnder("Nothing was written.", [
      ...missing.map(({ stage, root }) => `The live list of ${quote(stage)}, ${root}, ${where}.`),
      `The chain stores only a list's root. Use ${option("site")} to name a published site that has the list, or restore the config and the list's file as they were deployed. To continue without the list, which is enough to pause or withdraw, pass ${option("skipMissingLists")}.`,
    ]),
    { code: "AdoptLiveListMissing", values: { lists: missing, site: site?.url }, option: "site" },
  );
}

function* findAdoptionWarnings(
  missingLists: RecoveredDrop["missingLists"],
  record: DeployedRecord,
): Generator<Problem> {
  for (const { stage, root, isLive } of missingLists) {
    const ofStage = stage ? ` of ${quote(stage)}` : "";
    yield isLive
      ? {
          code: "AdoptedWithoutLiveList",
          values: { stage, root },
          message: `The live list${ofStage}, ${root}, was not found. A site that you write now could not mint in that stage. Adopt the drop again when you have the list.`,
        }
      : {
          code: "AdoptedWithoutPastList",
          values: { stage, root },
          message: `A list${ofStage} that is not live, ${root}, was not found, so an audit cannot check any claims that were made with it.`,
        };
  }
  const missingSource = findMissingSource(record);
  if (missingSource) yield missingSource;
}
