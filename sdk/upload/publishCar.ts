import { CID } from "multiformats/cid";
import { ColdmintError } from "../errors.ts";
import type { Reporter } from "../reporter.ts";
import { bookmarkOf } from "./bookmarks.ts";
import { checkCar } from "./checkCar.ts";
import { repeatSafely } from "./refusal.ts";
import type { Car, Target } from "./types.ts";

/** Has the service pin a CAR under our CID. `uploaded` is false if it had it already. `home` holds `.coldmint/`. */
export async function publishCar(
  target: Target,
  car: Car,
  home: string,
  reporter: Reporter,
): Promise<{ uploaded: boolean }> {
  const { title, maxBytes, has, send } = target.service;
  if (maxBytes && car.bytes > maxBytes)
    throw new ColdmintError(
      `${title} takes ${maxBytes / 1e9} GB in one folder, and the ${car.label} would need ${Math.ceil(car.bytes / 1e9)} GB. Make the files smaller, or use another service.`,
    );
  const bookmark = bookmarkOf(home, target, car);
  const uploaded = !(await has(target, car.cid, reporter));
  if (uploaded) {
    const blocks = await checkCar(car, reporter);
    if (bookmark.read()) reporter.note(`Going on with the earlier upload of the ${car.label}.`);
    const reported = await send({ target, car, blocks, bookmark, reporter });
    if (normalized(reported) !== car.cid) {
      bookmark.clear();
      throw new ColdmintError(
        `${title} reports ${reported ? repeatSafely(target, reported) : "no CID"} for the ${car.label}, and ours is ${car.cid}, so do not count on this upload. Check --api-url and that your plan takes CAR files, or use another service.`,
      );
    }
  }
  bookmark.clear();
  return { uploaded };
}

/** One CID can be written in several ways. */
function normalized(cid: unknown): string | undefined {
  try {
    return String(CID.parse(String(cid)).toV1());
  } catch {
    return undefined;
  }
}
