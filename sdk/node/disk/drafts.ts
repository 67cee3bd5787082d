// A file or folder is prepared beside its target, since only a rename within one file system is atomic. It may hold
// art that is still secret, so it is prepared inside `.<name>.draft-<pid>/`, a folder that tells git to ignore it.
import { existsSync, readFileSync, renameSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { ColdmintError } from "../../errors.ts";
import { IGNORE_EVERYTHING, IGNORE_FILE } from "../../storage/files.ts";
import { hasEnded, makeIgnoredFolder, namesIn } from "./leftovers.ts";

/** `next` is what will replace `target`, and `previous` is where a folder that is being replaced waits meanwhile. */
export type Draft = { target: string; folder: string; next: string; previous: string };

const DRAFT_NAME = /^\.(.+)\.draft-(\d+)(-old)?$/;

/** Makes room for a draft, after clearing away those that killed runs left in the same folder. */
export function openDraft(target: string): Draft {
  removeAbandonedDrafts(dirname(target), basename(target));
  const draft = draftOf(target, process.pid);
  makeIgnoredFolder(draft.folder);
  return draft;
}

/** A run in another container cannot see that this process is alive, and may have removed what it wrote so far. */
export function requireIntact({ target, folder }: Draft): void {
  if (isMarked(folder)) return;
  throw new ColdmintError(
    `The draft of ${target} was removed while it was being written, so nothing was replaced. Wait for any other coldmint that works there, and try again.`,
    { code: "DraftWasRemoved", values: { target } },
  );
}

/** Removes a draft. If its swap was cut off halfway, the earlier folder is put back first. */
export function closeDraft({ target, folder, next, previous }: Draft): void {
  if (existsSync(previous) && existsSync(next) && !existsSync(target)) renameSync(previous, target);
  // The folder's own .gitignore goes last, in case this is cut off too.
  for (const path of [next, previous, folder]) rmSync(path, { recursive: true, force: true });
}

export function isDraft(folder: string, name: string): boolean {
  return DRAFT_NAME.test(name) && isMarked(join(folder, name));
}

function draftOf(target: string, pid: number): Draft {
  const folder = join(dirname(target), `.${basename(target)}.draft-${pid}`);
  return { target, folder, next: join(folder, "next"), previous: join(folder, "previous") };
}

function removeAbandonedDrafts(parent: string, ownName: string): void {
  for (const entry of namesIn(parent)) {
    const [, name, digits] = DRAFT_NAME.exec(entry) ?? [];
    if (!name) continue;
    const pid = Number(digits);
    // In a container, every run can have the same process id.
    if (!hasEnded(pid) && !(pid === process.pid && name === ownName)) continue;
    const draft = draftOf(join(parent, name), pid);
    try {
      if (isMarked(draft.folder)) closeDraft(draft);
      // Earlier releases did not mark their drafts. A file of the user's could have such a name, so only this target's go.
      else if (name === ownName) closeUnmarkedDraft(draft);
    } catch {
      // It may be another user's, or another run may be removing it at this moment.
    }
  }
}

function closeUnmarkedDraft({ target, folder }: Draft): void {
  closeDraft({ target, folder, next: folder, previous: `${folder}-old` });
}

function isMarked(folder: string): boolean {
  const file = join(folder, IGNORE_FILE);
  return existsSync(file) && readFileSync(file, "utf8") === IGNORE_EVERYTHING;
}
