import { createHash } from "node:crypto";
import { createReadStream, statSync } from "node:fs";
import { blockLength, headerLength } from "@ipld/car/buffer-writer";
import { CarBlockIterator } from "@ipld/car/iterator";
import { ColdmintError } from "../errors.ts";
import type { Reporter } from "../reporter.ts";
import type { Car, Upload } from "./types.ts";

/** Checks every block and says where it lies. A service may report a CAR's root without looking further. */
export async function checkCar(
  { path, cid, bytes, label }: Car,
  reporter: Reporter,
): Promise<Upload["blocks"]> {
  const damaged = (cause?: unknown): ColdmintError =>
    new ColdmintError(`${path} is missing or damaged. Delete its folder, and build it again.`, { cause });
  if (statSync(path, { throwIfNoEntry: false })?.size !== bytes) throw damaged();
  const stream = createReadStream(path, { highWaterMark: 1 << 20 });
  const blocks: Upload["blocks"] = [];
  try {
    const car = await CarBlockIterator.fromIterable(stream);
    const roots = await car.getRoots();
    if (roots.join() !== cid) throw new Error("Another root");
    let start = headerLength({ roots });
    for await (const block of car) {
      if (!createHash("sha256").update(block.bytes).digest().equals(block.cid.multihash.digest))
        throw new Error("A wrong hash");
      const end = start + blockLength(block);
      blocks.push({ path, start, end, cid: String(block.cid) });
      reporter.progress(`Checking the ${label}`, end, bytes);
      start = end;
    }
  } catch (cause) {
    throw (cause as NodeJS.ErrnoException).syscall ? cause : damaged(cause);
  } finally {
    stream.destroy();
  }
  return blocks;
}
