import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex } from "@noble/hashes/utils";
import { dirname, join } from "pathe";
import { readText, writeJson } from "../storage/files.ts";
import type { Folder } from "../storage/types.ts";
import { FORMAT_VERSION } from "../stored.ts";
import { jsonOf } from "./request.ts";
import type { Car, Checkpoint, Target } from "./types.ts";

/**
 * Chooses the folder whose `.coldmint/` holds the checkpoints when there is no config. It is the working folder, unless
 * that is inside the output that is being uploaded, which the next build would replace.
 */
export async function homeOutside({ storage, folder }: Folder): Promise<Folder> {
  const [working, output] = [await storage.realPath("."), await storage.realPath(folder)];
  return { storage, folder: `${working}/`.startsWith(`${output}/`) ? dirname(output) : working };
}

/** Each CAR has a checkpoint for each account. A damaged one is ignored, since the upload can simply start again. */
export function checkpointOf(
  { storage, folder }: Folder,
  { name, apiUrl, token }: Target,
  { cid, bytes }: Car,
): Checkpoint {
  const id = bytesToHex(sha256(JSON.stringify([apiUrl, token, cid, bytes])));
  const file = join(folder, ".coldmint", "publish", `${name}-${id.slice(0, 16)}.json`);
  return {
    async read() {
      const stored = jsonOf<{ version: number; place: unknown }>((await readText(storage, file)) ?? "");
      return stored.version === FORMAT_VERSION && typeof stored.place === "string" ? stored.place : undefined;
    },
    write: (place) => writeJson(storage, file, { version: FORMAT_VERSION, place }),
    clear: () => storage.remove(file),
  };
}
