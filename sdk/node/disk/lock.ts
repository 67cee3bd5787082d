import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { ColdmintError } from "../../errors.ts";

/** A lock file is empty for a moment between its creation and the write of the process id. */
const CREATION_MS = 2000;

const heldByThisProcess = new Set<string>();

/** Runs `work` unless a running process holds the lock. A killed process's lock is taken over at once. */
export async function withLock<T>(file: string, work: () => Promise<T>): Promise<T> {
  const path = resolve(file);
  mkdirSync(dirname(path), { recursive: true });
  if (!tryLock(path)) {
    if (isAbandoned(path)) rmSync(path, { force: true });
    if (!tryLock(path)) {
      throw new ColdmintError(
        `Another coldmint (process ${holderOf(path) || "unknown"}) is working here. Wait for it, or delete ${file} if it is gone.`,
        { code: "Locked", values: { file } },
      );
    }
  }
  heldByThisProcess.add(path);
  try {
    return await work();
  } finally {
    heldByThisProcess.delete(path);
    rmSync(path, { force: true });
  }
}

function tryLock(path: string): boolean {
  try {
    writeFileSync(path, String(process.pid), { flag: "wx" });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST") return false;
    throw error;
  }
}

function holderOf(path: string): number {
  try {
    return Number(readFileSync(path, "utf8"));
  } catch {
    // Its holder has just released it.
    return 0;
  }
}

function isAbandoned(path: string): boolean {
  const pid = holderOf(path);
  if (!(pid > 0))
    return Date.now() - (statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Date.now()) > CREATION_MS;
  // In a container, every run can have the same process id.
  if (pid === process.pid) return !heldByThisProcess.has(path);
  try {
    return !process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "EPERM";
  }
}
