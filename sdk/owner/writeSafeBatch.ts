import { join, relative } from "pathe";
import type { Address } from "viem";
import type { Store } from "../project/record.ts";
import { exists, writeJson } from "../storage/files.ts";
import { inBatches, safeBatch } from "./safeBatch.ts";
import type { Step } from "./steps.ts";

/** Writes the steps as files for a Safe's Transaction Builder, under names that replace no earlier batch. */
export async function writeSafeBatch(
  { storage, folder }: Store,
  { chainId, safe }: { chainId: number; safe: Address },
  steps: readonly Step[],
): Promise<{ files: string[]; lines: string[] }> {
  const files: string[] = [];
  let number = 1;
  for (const batch of inBatches(steps)) {
    let file: string;
    do file = join(folder, `safe-batch-${chainId}-${number++}.json`);
    while (await exists(storage, file));
    const description = batch.map((step) => step.description).join("; ");
    const calls = batch.flatMap(({ call }) => call ?? []);
    await writeJson(storage, file, safeBatch(chainId, safe, description, calls));
    files.push(relative(".", file));
  }
  const advice =
    files.length > 1
      ? "This is too much for one transaction. Load these files into its Transaction Builder one at a time, in order, and have each signed:"
      : "Load this file into its Transaction Builder, and have it signed:";
  return { files, lines: [`${safe} is a Safe, so nothing was sent. ${advice}`, ...files] };
}
