import { existsSync } from "node:fs";
import { join, relative } from "node:path";
import type { Address } from "viem";
import { replaceJson } from "../node/disk/atomic.ts";
import type { Workspace } from "../project/workspace.ts";
import { inBatches, safeBatch } from "./safeBatch.ts";
import type { Step } from "./steps.ts";

/** Writes the steps for a Safe's signers, under names that replace no earlier batch. `file` is the first. */
export function writeSafeBatch(
  { client, store }: Workspace,
  safe: Address,
  steps: readonly Step[],
): { file: string; files: string[]; lines: string[] } {
  let number = 1;
  const files = inBatches(steps).map((batch) => {
    let file: string;
    do file = relative(".", join(store.folder, `safe-batch-${client.chain.id}-${number++}.json`));
    while (existsSync(file));
    const description = batch.map((step) => step.description).join("; ");
    const calls = batch.flatMap(({ call }) => call ?? []);
    replaceJson(file, safeBatch(client.chain.id, safe, description, calls));
    return file;
  });
  const advice =
    files.length > 1
      ? "This is too much for one transaction. Load these files into its Transaction Builder one at a time, in order, and have each signed:"
      : "Load this file into its Transaction Builder, and have it signed:";
  return {
    file: files[0] as string,
    files,
    lines: [`${safe} is a Safe, so nothing was sent. ${advice}`, ...files],
  };
}
