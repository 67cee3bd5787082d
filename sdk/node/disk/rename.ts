import { renameSync } from "node:fs";
import { sleep } from "../../wait.ts";

/** What Windows answers while a virus scanner, an indexer or an editor has the file open. */
const IN_USE = ["EPERM", "EACCES", "EBUSY"];
/** The pauses add up to about five seconds. */
const RETRY_DELAYS_MS = process.platform === "win32" ? [10, 20, 40, 80, 160, 320, 640, 1280, 2560] : [];

/** Renames a file or folder. On Windows it tries again while another program has it open. */
export async function rename(
  from: string,
  to: string,
  delays: readonly number[] = RETRY_DELAYS_MS,
  renameNow = renameSync,
): Promise<void> {
  for (const delay of delays) {
    try {
      return renameNow(from, to);
    } catch (error) {
      if (!IN_USE.includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
      await sleep(delay);
    }
  }
  renameNow(from, to);
}
