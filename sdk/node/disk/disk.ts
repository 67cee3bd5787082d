// The storage on this machine's disk. It uses Node's synchronous calls, which are several times as fast as the
// asynchronous ones on the many small files of a collection or a list.
import { createHash } from "node:crypto";
import {
  closeSync,
  cpSync,
  existsSync,
  fstatSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  realpathSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { chunksOf } from "../../storage/content.ts";
import type { Content, FileSink, Storage } from "../../storage/types.ts";
import { closeDraft, isDraft, openDraft, requireIntact } from "./drafts.ts";
import { withLock } from "./lock.ts";
import { rename } from "./rename.ts";

export const disk: Storage = {
  async stat(path) {
    const stats = findStats(path);
    // The change time is the system's own, and moves even when a copy keeps its modification time.
    return (
      stats && {
        isFolder: stats.isDirectory(),
        size: stats.size,
        revision: `${stats.mtimeMs}/${stats.ctimeMs}`,
      }
    );
  },

  async list(folder) {
    const entries = unlessMissing(() => readdirSync(folder, { withFileTypes: true })) ?? [];
    return entries
      .filter(({ name }) => !isDraft(folder, name))
      .map((entry) => {
        const target = entry.isSymbolicLink() ? findStats(join(folder, entry.name)) : entry;
        const isSpecial = entry.isFile() || entry.isDirectory() ? undefined : true;
        return { name: entry.name, isFolder: !!target?.isDirectory(), isSpecial };
      });
  },

  async read(path, range) {
    return unlessMissing(() => (range ? readRange(path, range.start, range.length) : readFileSync(path)));
  },

  async write(path, content) {
    mkdirSync(dirname(path), { recursive: true });
    const draft = openDraft(path);
    try {
      await writeContent(draft.next, content, { isDurable: true });
      await rename(draft.next, path);
    } finally {
      closeDraft(draft);
    }
  },

  async writeFolder(path, fill, { keep = [] } = {}) {
    const target = await disk.realPath(path);
    const draft = openDraft(target);
    try {
      mkdirSync(draft.next);
      const result = await fill(sinkInto(draft.next));
      for (const name of keep)
        cpSync(join(target, name), join(draft.next, name), { recursive: true, verbatimSymlinks: true });
      requireIntact(draft);
      if (existsSync(target)) await rename(target, draft.previous);
      await rename(draft.next, target);
      return result;
    } finally {
      closeDraft(draft);
    }
  },

  async remove(path) {
    // Node tries again on the errors that Windows gives for a file that is open elsewhere.
    rmSync(path, { recursive: true, force: true, maxRetries: 5 });
  },

  async realPath(path) {
    // Only the native call returns the stored case on a file system that ignores case.
    return toPortablePath(unlessMissing(() => realpathSync.native(path)) ?? resolve(path));
  },

  withLock,

  createSha256: () => createHash("sha256"),
};

/** A path as the library writes them, with "/" in place of Windows' backslashes. */
export function toPortablePath(path: string): string {
  return path.split(sep).join("/");
}

function sinkInto(folder: string): FileSink {
  const made = new Set([folder]);
  return {
    add(path, content) {
      const file = join(folder, path);
      if (!made.has(dirname(file))) mkdirSync(dirname(file), { recursive: true });
      made.add(dirname(file));
      return writeContent(file, content, { isDurable: false });
    },
    async overwriteStart(path, bytes) {
      const descriptor = openSync(join(folder, path), "r+");
      try {
        writeSync(descriptor, bytes, 0, bytes.length, 0);
      } finally {
        closeSync(descriptor);
      }
    },
  };
}

/** With `isDurable`, the content is on the disk when this returns, and survives a power cut. */
async function writeContent(
  file: string,
  content: Content,
  { isDurable }: { isDurable: boolean },
): Promise<void> {
  const descriptor = openSync(file, "w");
  try {
    if (typeof content === "string") writeFileSync(descriptor, content);
    else for await (const chunk of chunksOf(content)) writeFileSync(descriptor, chunk);
    if (isDurable) fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function readRange(path: string, start: number, length: number): Uint8Array {
  const descriptor = openSync(path, "r");
  try {
    const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(length, fstatSync(descriptor).size - start)));
    return bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, start));
  } finally {
    closeSync(descriptor);
  }
}

function findStats(path: string): Stats | undefined {
  return unlessMissing(() => statSync(path, { throwIfNoEntry: false }));
}

function unlessMissing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (["ENOENT", "ENOTDIR", "EISDIR"].includes((error as NodeJS.ErrnoException).code ?? ""))
      return undefined;
    throw error;
  }
}
