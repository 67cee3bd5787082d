import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { replaceJson } from "../node/disk/atomic.ts";
import { FORMAT_VERSION } from "../stored.ts";
import { jsonOf } from "./request.ts";
import type { Bookmark, Car, Target } from "./types.ts";

/** Where to keep bookmarks without a config: here, but never inside the folder that a build will replace. */
export function homeOutside(folder: string): string {
  return (process.cwd() + sep).startsWith(resolve(folder) + sep) ? dirname(resolve(folder)) : process.cwd();
}

/** One for each CAR and account. Losing it only costs time, so a damaged one counts as none. */
export function bookmarkOf(home: string, { name, apiUrl, token }: Target, { cid, bytes }: Car): Bookmark {
  const id = createHash("sha256")
    .update(JSON.stringify([apiUrl, token, cid, bytes]))
    .digest("hex");
  const file = join(home, ".coldmint", "publish", `${name}-${id.slice(0, 16)}.json`);
  return {
    read() {
      const stored = jsonOf<{ version: number; place: unknown }>(
        existsSync(file) ? readFileSync(file, "utf8") : "",
      );
      return stored.version === FORMAT_VERSION && typeof stored.place === "string" ? stored.place : undefined;
    },
    write: (place) => replaceJson(file, { version: FORMAT_VERSION, place }),
    clear: () => rmSync(file, { force: true }),
  };
}
