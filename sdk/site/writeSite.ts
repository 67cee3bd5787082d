import { join, relative, resolve } from "pathe";
import type { Hex } from "viem";
import { filesIn, readBuiltList } from "../allowlist/builtList.ts";
import type { ShardedList } from "../allowlist/formats/sharded.ts";
import { writeShardedList } from "../allowlist/writeList.ts";
import type { EarlyProject } from "../config/project.ts";
import { ColdmintError, linesOf } from "../errors.ts";
import { listFolder, type Store } from "../project/record.ts";
import type { DeployedRecord } from "../project/workspace.ts";
import { listPath, MANIFEST_FILE, type Manifest } from "../published/manifest.ts";
import type { Reporter } from "../reporter.ts";
import { chunksOf } from "../storage/content.ts";
import { copyTree, exists, listTree, subfolderOf } from "../storage/files.ts";
import { requireReplaceable } from "../storage/requireReplaceable.ts";
import type { Content, FileSink, Folder } from "../storage/types.ts";
import { toJson } from "../text.ts";
import { LOG_INDEX_FOLDER, type LogIndex } from "../world/logIndex.ts";
import { writeLogIndex } from "../world/writeLogIndex.ts";
import { isPublishedArtwork, isRemote } from "./createManifest.ts";
import { findHostFilesToKeep, findLimitWarnings, HOST_FILES, writeHostFiles } from "./hostFiles.ts";
import { readTemplateFile, requireTemplate } from "./template.ts";

type SiteContent = {
  template: Folder;
  project: EarlyProject;
  store: Store;
  /** Missing for a sign-up's site before the deploy, which has no lists. */
  record?: DeployedRecord;
  manifest: Manifest;
  /** The lists that the config builds today, which may not be live yet. Any other list is copied from the store. */
  configLists: ShardedList[];
  logIndex?: LogIndex & { block: bigint };
};

/** Writes the template with a drop's manifest, picture and lists. Returns the manifest as it was written. */
export async function writeSite(
  out: Folder | FileSink,
  content: SiteContent,
  reporter: Reporter,
): Promise<Manifest> {
  const { template } = content;
  await requireTemplate(template);
  if ("add" in out) return fillSite(out, content, undefined, reporter);

  const { storage, folder } = out;
  const templateEntries = (await template.storage.list(template.folder)).map(({ name }) => name);
  const ours = [...templateEntries, MANIFEST_FILE, "lists", LOG_INDEX_FOLDER];
  const isSite = await exists(storage, join(folder, MANIFEST_FILE));
  await requireReplaceable(
    out,
    (entry) => HOST_FILES.includes(entry) || (isSite && (ours.includes(entry) || isPublishedArtwork(entry))),
  );
  const keep = await findHostFilesToKeep(out, templateEntries);
  return storage.writeFolder(folder, (sink) => fillSite(sink, content, out, reporter), { keep });
}

/** Adds each file once, since a zip cannot replace one. `previous` is the folder that this site replaces. */
async function fillSite(
  target: FileSink,
  content: SiteContent,
  previous: Folder | undefined,
  reporter: Reporter,
): Promise<Manifest> {
  const { template, project, logIndex } = content;
  const sizes = new Map<string, number>();
  const sink = measuring(target, sizes);

  const manifest = { ...content.manifest, world: logIndex && (await writeLogIndex(sink, logIndex)) };
  await sink.add(MANIFEST_FILE, toJson(manifest));
  await writeImage(sink, project, manifest);
  for (const root of manifest.lists)
    await writeList(subfolderOf(sink, listPath(root)), root, content, reporter);
  await writeHostFiles(sink, manifest.lists, { template, previous });
  for (const path of await listTree(template))
    if (!sizes.has(path))
      await sink.add(path, await readTemplateFile(template, path, manifest, project.config.site?.url));

  for (const warning of findLimitWarnings(sizes)) reporter.warn(warning);
  return manifest;
}

async function writeList(
  sink: FileSink,
  root: Hex,
  { store, record, configLists }: SiteContent,
  reporter: Reporter,
): Promise<void> {
  const list = configLists.find((one) => one.root === root);
  if (list && record) {
    const { decimals, priceDecimals } = record.token;
    await writeShardedList(list, sink, { decimals, priceDecimals }, reporter);
    return;
  }
  const saved = { storage: store.storage, folder: listFolder(store, root) };
  await readBuiltList(filesIn(saved)).catch((cause: ColdmintError) => {
    const folder = relative(".", saved.folder);
    throw new ColdmintError(
      [
        `The saved list ${folder} is damaged. Restore it from version control or the published site.`,
        ...linesOf(cause),
      ],
      { code: "SavedListDamaged", values: { folder, root }, cause },
    );
  });
  await copyTree(saved, sink);
}

async function writeImage(
  sink: FileSink,
  { config, storage, folder }: EarlyProject,
  manifest: Manifest,
): Promise<void> {
  const path = config.site?.image;
  if (!path || !manifest.image || isRemote(path)) return;
  const picture = await storage.read(resolve(folder, path));
  if (!picture)
    throw new ColdmintError(
      `site.image: there is no picture at ${path}. Check the path, which is relative to the config.`,
      { code: "SiteImageNotFound", values: { path }, field: "site.image" },
    );
  await sink.add(manifest.image, picture);
}

/** A sink that passes each file on, and notes its size in `sizes`. */
function measuring(sink: FileSink, sizes: Map<string, number>): FileSink {
  async function* measure(path: string, content: Content): AsyncGenerator<Uint8Array> {
    let size = 0;
    for await (const chunk of chunksOf(content)) {
      size += chunk.length;
      yield chunk;
    }
    sizes.set(path, size);
  }
  return { add: (path, content) => sink.add(path, measure(path, content)) };
}
