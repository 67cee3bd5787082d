import { CID } from "multiformats/cid";
import { ColdmintError, summarize } from "../errors.ts";
import type { Reporter } from "../reporter.ts";
import type { Folder } from "../storage/types.ts";
import { option } from "../wording.ts";
import { checkCar } from "./checkCar.ts";
import { checkpointOf } from "./checkpoints.ts";
import type { Car, Target } from "./types.ts";

/**
 * Uploads a CAR, and checks that the service pinned it under the CID that we computed. `uploaded` is false if it was
 * pinned already. The upload's checkpoint is kept in `.coldmint/` under `home`.
 */
export async function publishCar(
  target: Target,
  car: Car,
  home: Folder,
  reporter: Reporter,
): Promise<{ uploaded: boolean }> {
  const { title, maxBytes, isPinned, send } = target.service;
  const { label, cid, bytes } = car;
  if (maxBytes && bytes > maxBytes)
    throw new ColdmintError(
      `${title} accepts up to ${maxBytes / 1e9} GB in one folder, and the ${label} would need ${Math.ceil(bytes / 1e9)} GB. Make the files smaller, or use another service.`,
      { code: "UploadTooLarge", values: { service: title, label, bytes, maxBytes }, option: "service" },
    );
  const checkpoint = checkpointOf(home, target, car);
  const uploaded = !(await isPinned(target, cid, reporter));
  if (uploaded) {
    const blocks = await checkCar(car, reporter);
    if (await checkpoint.read()) reporter.note(`Resuming the earlier upload of the ${label}.`);
    const answer = await send({ target, car, blocks, checkpoint, reporter });
    if (normalizeCid(answer) !== cid) {
      await checkpoint.clear();
      const reported = answer ? summarize(String(answer)) : undefined;
      throw new ColdmintError(
        `${title} reports ${reported ?? "no CID"} for the ${label}, but it should be ${cid}, so do not rely on this upload. Check ${option("apiUrl")} and that your plan accepts CAR files, or use another service.`,
        { code: "UploadCidMismatch", values: { service: title, label, reported, cid } },
      );
    }
  }
  await checkpoint.clear();
  return { uploaded };
}

/** The same CID can be written in several ways, so it is compared as version 1 in base32. */
function normalizeCid(cid: unknown): string | undefined {
  try {
    return String(CID.parse(String(cid)).toV1());
  } catch {
    return undefined;
  }
}
