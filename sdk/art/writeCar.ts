import { createWriter, headerLength } from "@ipld/car/buffer-writer";
import { CarWriter } from "@ipld/car/writer";
import { bytesToHex } from "@noble/hashes/utils";
import { importer } from "ipfs-unixfs-importer";
import { CID } from "multiformats/cid";
import * as raw from "multiformats/codecs/raw";
import { ColdmintError } from "../errors.ts";
import { readChunks } from "../storage/files.ts";
import type { FileSink, Storage } from "../storage/types.ts";
import { createFileHasher } from "./hashFile.ts";

/** A file of an IPFS folder. `name` is its name there. Its content is `text` if that is given, or else read from `path`. */
export type CarEntry = { name: string; path: string; text?: string };

/** The files of one IPFS folder, and the storage that they are read from. */
export type CarInput = {
  storage: Storage;
  entries: readonly CarEntry[];
  onProgress?(done: number, total: number): void;
};

/** `hashes` has the SHA-256 of each file that was read from the storage, in hex and at the index of its entry. */
export type WrittenCar = { cid: string; bytes: number; hashes: string[] };

type Imported = { root: CID; hashes: string[] };
type Block = { cid: CID; bytes: Uint8Array };

/** IPIP-499 fixes every choice that a CID depends on, so Kubo computes the same CIDs with this profile. */
const PROFILE = "unixfs-v1-2025";
const CHUNK_BYTES = 1 << 20;
/** Fills the header until the real root, which has the same length, is known. */
const PLACEHOLDER_ROOT = CID.parse("bafybeiczsscdsbs7ffqz55asqdf3smv6klcw3gofszvwlyarci47bgf354");

/**
 * Streams files into a CAR, as one IPFS folder. A CAR begins with its root, which is known only at its end. So the
 * header is overwritten afterwards or, if the sink cannot do that, the root is computed in a first pass.
 */
export async function writeCar(sink: FileSink, file: string, input: CarInput): Promise<WrittenCar> {
  const { entries, onProgress } = input;
  const total = entries.length * (sink.overwriteStart ? 1 : 2);
  let done = 0;
  const onFile = (): void => onProgress?.(++done, total);

  const firstPass = sink.overwriteStart ? undefined : await importFolder(input, async () => {}, onFile);
  const { writer, out } = CarWriter.create([firstPass?.root ?? PLACEHOLDER_ROOT]);
  const importing = importFolder(input, (block) => writer.put(block), onFile).finally(() => writer.close());
  let bytes = 0;
  async function* counted(): AsyncGenerator<Uint8Array> {
    for await (const chunk of out) {
      bytes += chunk.length;
      yield chunk;
    }
  }
  // If the import fails, the stream ends, and its error is thrown once the sink has closed the file.
  importing.catch(() => {});
  await sink.add(file, counted());
  const { root, hashes } = await importing;

  await sink.overwriteStart?.(file, carHeader(root));
  if (firstPass && !firstPass.root.equals(root))
    throw new ColdmintError(`A file changed while ${file} was being written. Try again.`, {
      code: "FilesChangedWhilePacked",
      values: { file },
    });
  return { cid: String(root), bytes, hashes };
}

export function carHeader(root: CID): Uint8Array {
  const roots = [root];
  return createWriter(new ArrayBuffer(headerLength({ roots })), { roots }).close();
}

/** Splits the files into UnixFS blocks, and passes each distinct block to `onBlock`. */
async function importFolder(
  { storage, entries }: CarInput,
  onBlock: (block: Block) => Promise<void>,
  onFile: () => void,
): Promise<Imported> {
  const hashes: string[] = [];
  const candidates = entries.map(({ name, path, text }, index) => ({
    path: name,
    content:
      text === undefined
        ? chunksOfFile(storage, path, (hash) => {
            hashes[index] = hash;
          })
        : chunksOfText(text),
  }));
  const seen = new Set<string>();
  const blockstore: Parameters<typeof importer>[1] = {
    async put(cid, bytes) {
      // The CID's own text takes much longer to compute.
      const key: string = Reflect.apply(String.fromCharCode, undefined, cid.bytes);
      if (!seen.has(key)) {
        seen.add(key);
        await onBlock({ cid, bytes: bytes as Uint8Array });
      }
      return cid;
    },
  };
  const results = importer(candidates, blockstore, {
    profile: PROFILE,
    wrapWithDirectory: true,
    fileImportConcurrency: 1,
    blockWriteConcurrency: 1,
    // The content already comes in the profile's chunks, and the usual chunker would copy it.
    chunker: (chunks) => chunks,
  });

  // The files come first, in their order, and the root folder comes last.
  let root = PLACEHOLDER_ROOT;
  let index = 0;
  for await (const { cid } of results) {
    root = cid;
    if (index === entries.length) continue;
    // The CID of a file of one chunk contains its SHA-256, so such a file is hashed only once.
    if (cid.code === raw.code) hashes[index] = bytesToHex(cid.multihash.digest);
    index++;
    onFile();
  }
  return { root, hashes };
}

/** A file that may have several chunks is also hashed as a whole, and `onHash` gets the result. */
async function* chunksOfFile(
  storage: Storage,
  path: string,
  onHash: (hash: string) => void,
): AsyncGenerator<Uint8Array> {
  let hasher: Awaited<ReturnType<typeof createFileHasher>> | undefined;
  let isEmpty = true;
  for await (const chunk of readChunks(storage, path, CHUNK_BYTES)) {
    if (chunk.length === CHUNK_BYTES) hasher ??= await createFileHasher(storage, path);
    hasher?.update(chunk);
    isEmpty = false;
    yield chunk;
  }
  // An empty file is one empty block, as in Kubo.
  if (isEmpty) yield new Uint8Array();
  if (hasher) onHash(await hasher.digest());
}

function* chunksOfText(text: string): Generator<Uint8Array> {
  const bytes = new TextEncoder().encode(text);
  for (let start = 0; start === 0 || start < bytes.length; start += CHUNK_BYTES)
    yield bytes.subarray(start, start + CHUNK_BYTES);
}
