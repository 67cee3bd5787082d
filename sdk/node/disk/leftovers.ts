// What a killed process leaves behind is named after that process, so that a later run can tell it from work in progress.

import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { IGNORE_EVERYTHING, IGNORE_FILE } from "../../storage/files.ts";

/** Makes a folder that git leaves out, whatever the project's own `.gitignore` says. */
export function makeIgnoredFolder(folder: string): void {
  mkdirSync(folder, { recursive: true });
  const file = join(folder, IGNORE_FILE);
  if (!existsSync(file)) writeFileSync(file, IGNORE_EVERYTHING);
}

/** Makes a private folder in the system's temporary one. The caller removes it, or else a later run does. */
export function makeScratchFolder(): string {
  removeAbandoned(tmpdir(), (name) => /^coldmint-scratch-(\d+)-\w{6}$/.exec(name)?.[1]);
  return mkdtempSync(join(tmpdir(), `coldmint-scratch-${process.pid}-`));
}

/** Removes the entries of a folder whose process has ended. `pidOf` gives undefined for an entry that is not ours. */
export function removeAbandoned(folder: string, pidOf: (name: string) => string | undefined): void {
  for (const name of namesIn(folder)) {
    try {
      if (hasEnded(Number(pidOf(name)))) rmSync(join(folder, name), { recursive: true, force: true });
    } catch {
      // It may be another user's. Tidying up must not stop the work that was asked for.
    }
  }
}

export function hasEnded(pid: number): boolean {
  if (!(pid > 0)) return false;
  try {
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ESRCH";
  }
}

/** A folder's entries, or none if it is missing or cannot be listed. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
