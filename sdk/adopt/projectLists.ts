// Looks for a live drop's lists in a project's folder.

import { join, relative } from "pathe";
import type { Hex } from "viem";
import { filesIn } from "../allowlist/builtList.ts";
import type { ShardedList } from "../allowlist/formats/sharded.ts";
import { readIndex } from "../allowlist/openAllowlist.ts";
import type { Project } from "../config/project.ts";
import { ColdmintError } from "../errors.ts";
import { buildStageLists, type ListContext } from "../project/stageLists.ts";
import { listPath } from "../published/manifest.ts";
import { type Reporter, silent } from "../reporter.ts";
import type { Folder } from "../storage/types.ts";
import type { ListCopy } from "./findList.ts";

/** Builds the config's lists, and returns them by root. One stage's bad file does not hide the others' lists. */
export async function buildConfigLists(
  { config, storage, folder }: Project,
  context: ListContext,
  reporter: Reporter,
): Promise<Map<Hex, ShardedList>> {
  const lists = new Map<Hex, ShardedList>();
  const quiet = { ...silent, progress: reporter.progress };
  for (const stage of config.stages) {
    try {
      const built = await buildStageLists(
        { config: { ...config, stages: [stage] }, storage, folder },
        context,
        quiet,
      );
      for (const list of built.values()) lists.set(list.root, list);
    } catch (error) {
      // `adopt` ends by comparing the config with the chain, which reports this error.
      if (!(error instanceof ColdmintError)) throw error;
    }
  }
  return lists;
}

/** Finds built copies of a list in the folders beside the config: `deployments/`, a site, or the output of `allowlist build`. */
export async function builtCopiesIn({ storage, folder }: Folder, root: Hex): Promise<ListCopy[]> {
  const copies: ListCopy[] = [];
  const subfolders = (await storage.list(folder)).filter(({ isFolder }) => isFolder).map(({ name }) => name);
  for (const name of subfolders.sort()) {
    for (const path of [join(folder, name, listPath(root)), join(folder, name)]) {
      const files = filesIn({ storage, folder: path });
      const index = await readIndex(files).catch(() => undefined);
      if (index?.root === root) copies.push({ where: relative(".", path), files });
    }
  }
  return copies;
}
