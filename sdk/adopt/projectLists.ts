// Where a project's folder may still have a live drop's lists.

import { readdirSync } from "node:fs";
import { join, relative } from "node:path";
import type { Hex } from "viem";
import type { ListCopy } from "../adopt/findList.ts";
import { filesIn } from "../allowlist/builtList.ts";
import type { ShardedList } from "../allowlist/formats/sharded.ts";
import { readIndex } from "../allowlist/openAllowlist.ts";
import type { Project } from "../config/project.ts";
import { ColdmintError } from "../errors.ts";
import { buildStageLists, type ListContext } from "../project/stageLists.ts";
import { listPath } from "../published/manifest.ts";
import { type Reporter, silent } from "../reporter.ts";
import { disk } from "./disk/disk.ts";

/** The lists that the config's files give today, by root. One stage's bad file does not hide the others' lists. */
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
      // `adopt` ends by comparing the config with the chain, which names the fault.
      if (!(error instanceof ColdmintError)) throw error;
    }
  }
  return lists;
}

/** Built copies of a list in the folders beside the config: `deployments/`, a site, or what `allowlist build` wrote. */
export async function builtCopiesIn(folder: string, root: Hex): Promise<ListCopy[]> {
  const copies: ListCopy[] = [];
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (!entry.isDirectory()) continue;
    for (const path of [join(folder, entry.name, listPath(root)), join(folder, entry.name)]) {
      const index = await readIndex(filesIn({ storage: disk, folder: path })).catch(() => undefined);
      if (index?.root === root)
        copies.push({ where: relative(".", path), files: filesIn({ storage: disk, folder: path }) });
    }
  }
  return copies;
}
