import { cpSync, existsSync, renameSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { openEmbedded } from "../../services/common/database.ts";

const TEMPLATE = resolve("build/emptyDatabase");

/** Copies an embedded database with no tables to a folder that has none. Creating one takes seconds. */
export async function placeEmptyDatabase(folder: string): Promise<void> {
  if (existsSync(folder)) return;
  if (!existsSync(TEMPLATE)) {
    const draft = `${TEMPLATE}-${process.pid}`;
    await (await openEmbedded(draft)).close();
    try {
      renameSync(draft, TEMPLATE);
    } catch {
      // Another worker was first.
      rmSync(draft, { recursive: true });
    }
  }
  cpSync(TEMPLATE, folder, { recursive: true });
}
