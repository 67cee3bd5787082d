import { blockLength, headerLength } from "@ipld/car/buffer-writer";
import { CarBlockIterator } from "@ipld/car/iterator";
import { equals } from "multiformats/bytes";
import { sha256 } from "multiformats/hashes/sha2";
import { ColdmintError } from "../errors.ts";
import type { Reporter } from "../reporter.ts";
import { readChunks } from "../storage/files.ts";
import type { Car, Upload } from "./types.ts";

/**
 * Checks the hash of every block of a CAR, and returns the blocks' offsets. A service may report a CAR's root without
 * checking the rest, so its answer alone would not reveal a damaged file.
 */
export async function checkCar(
  { storage, path, cid, bytes, label }: Car,
  reporter: Reporter,
): Promise<Upload["blocks"]> {
  const damaged = (cause?: unknown): ColdmintError =>
    new ColdmintError(`${path} is missing or damaged. Delete its folder, and build it again.`, {
      code: "CarDamaged",
      values: { path },
      cause,
    });
  if ((await storage.stat(path))?.size !== bytes) throw damaged();

  // The storage's own errors, such as a lack of permission, say nothing about the CAR.
  let readError: unknown;
  async function* chunks(): AsyncGenerator<Uint8Array> {
    try {
      yield* readChunks(storage, path);
    } catch (error) {
      readError = error;
      throw error;
    }
  }
  function failToDecode(cause: unknown): never {
    throw readError ?? damaged(cause);
  }

  const car = await CarBlockIterator.fromIterable(chunks()).catch(failToDecode);
  const roots = await car.getRoots();
  if (roots.join() !== cid) throw damaged();
  const blocks: Upload["blocks"] = [];
  const iterator = car[Symbol.asyncIterator]();
  for (let start = headerLength({ roots }); ; ) {
    const { done, value: block } = await iterator.next().catch(failToDecode);
    if (done) return blocks;
    if (!equals((await sha256.digest(block.bytes)).digest, block.cid.multihash.digest)) throw damaged();
    const end = start + blockLength(block);
    blocks.push({ start, end, cid: String(block.cid) });
    reporter.progress(`Checking the ${label}`, end, bytes);
    start = end;
  }
}
