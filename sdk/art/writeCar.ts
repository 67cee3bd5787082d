import { createHash } from "node:crypto";
import { closeSync, fstatSync, openSync, readSync, writeSync } from "node:fs";
import { CarWriter } from "@ipld/car/writer";
import { importer } from "ipfs-unixfs-importer";
import { CID } from "multiformats/cid";
import * as raw from "multiformats/codecs/raw";
import { ColdmintError } from "../errors.ts";

/** A file of an IPFS folder: its name there, and its path here. */
export type CarEntry = { name: string; path: string };

/** `hashes` are the files' SHA-256, in hex and in their order. */
export type WrittenCar = { cid: string; bytes: number; hashes: string[] };

/** IPIP-499 fixes every choice that a CID depends on, so Kubo gives the same ones with this profile. */
const PROFILE = "unixfs-v1-2025";
const CHUNK_BYTES = 1 << 20;
/** Holds the root's place in the header, until that is known. */
const NO_ROOT = CID.parse("bafybeiczsscdsbs7ffqz55asqdf3smv6klcw3gofszvwlyarci47bgf354");

/** Writes files as one folder in a CAR, a chunk at a time. */
export async function writeCar(
  file: string,
  entries: readonly CarEntry[],
  onFile: (done: number) => void,
): Promise<WrittenCar> {
  const descriptor = openSync(file, "w+");
  try {
    const { writer, out } = CarWriter.create([NO_ROOT]);
    const written = drain(out, descriptor);
    const hashes: string[] = [];
    let root = NO_ROOT;
    async function importAll(): Promise<void> {
      const candidates = entries.map(({ name, path }, at) => ({
        path: name,
        content: chunksOf(path, (hash) => {
          hashes[at] = hash;
        }),
      }));
      const options = {
        profile: PROFILE,
        wrapWithDirectory: true,
        fileImportConcurrency: 1,
        blockWriteConcurrency: 1,
      } as const;
      let done = 0;
      for await (const { cid } of importer(candidates, blockstoreOn(writer), {
        ...options,
        chunker: (chunks) => chunks,
      })) {
        // A file of one chunk is named by its own SHA-256, which spares hashing it twice.
        if (done < entries.length && cid.code === raw.code)
          hashes[done] = Buffer.from(cid.multihash.digest).toString("hex");
        onFile(Math.min(++done, entries.length));
        root = cid;
      }
      await writer.close();
    }
    await Promise.all([written, importAll()]);
    await CarWriter.updateRootsInFile(descriptor, [root]);
    return { cid: String(root), bytes: fstatSync(descriptor).size, hashes };
  } finally {
    closeSync(descriptor);
  }
}

function blockstoreOn(writer: ReturnType<typeof CarWriter.create>["writer"]): Parameters<typeof importer>[1] {
  const stored = new Set<string>();
  return {
    async put(cid, bytes) {
      const key = Buffer.from(cid.bytes).toString("base64");
      if (stored.size < stored.add(key).size) await writer.put({ cid, bytes: bytes as Uint8Array });
      return cid;
    },
  };
}

async function drain(out: AsyncIterable<Uint8Array>, descriptor: number): Promise<void> {
  for await (const bytes of out)
    for (let done = 0; done < bytes.length; ) done += writeSync(descriptor, bytes, done);
}

/** A file in the profile's chunks. One of several chunks is also hashed whole. */
function* chunksOf(path: string, onHash: (hash: string) => void): Generator<Uint8Array> {
  const descriptor = openSync(path, "r");
  try {
    const { size } = fstatSync(descriptor);
    const hash = size > CHUNK_BYTES ? createHash("sha256") : undefined;
    // An empty file is one empty block, as in Kubo.
    if (!size) yield new Uint8Array();
    for (let at = 0; at < size; at += CHUNK_BYTES) {
      const chunk = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, size - at));
      if (readSync(descriptor, chunk, 0, chunk.length, at) < chunk.length)
        throw new ColdmintError(`${path} changed while it was read. Build again.`);
      hash?.update(chunk);
      yield chunk;
    }
    if (hash) onHash(hash.digest("hex"));
  } finally {
    closeSync(descriptor);
  }
}
