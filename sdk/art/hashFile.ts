import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex } from "@noble/hashes/utils";
import { ColdmintError } from "../errors.ts";
import { readChunks } from "../storage/files.ts";
import type { Hasher, Storage } from "../storage/types.ts";

/** The largest file that is held in memory so that Web Crypto can hash it. */
const MAX_BUFFERED_BYTES = 64 << 20;

/** A file's SHA-256, in hex. */
export async function hashFile(storage: Storage, path: string): Promise<string> {
  const hasher = await createFileHasher(storage, path);
  for await (const chunk of readChunks(storage, path)) hasher.update(chunk);
  return hasher.digest();
}

/** Takes a file's chunks in order, and returns its SHA-256 in hex. It throws if the file changes size meanwhile. */
export async function createFileHasher(
  storage: Storage,
  path: string,
): Promise<{ update(chunk: Uint8Array): void; digest(): Promise<string> }> {
  const size = (await storage.stat(path))?.size ?? 0;
  const hasher = fastestHasher(storage, size);
  const changed = (): ColdmintError =>
    new ColdmintError(`${path} changed while it was being read. Try again.`, {
      code: "FileChangedWhileRead",
      values: { path },
    });
  let length = 0;
  return {
    update(chunk) {
      length += chunk.length;
      if (length > size) throw changed();
      hasher.update(chunk);
    },
    async digest() {
      if (length < size) throw changed();
      return bytesToHex(await hasher.digest());
    },
  };
}

/**
 * Web Crypto is native in every browser, but takes only a whole file. Hashing in JavaScript is several times slower,
 * so it is the last resort.
 */
function fastestHasher(storage: Storage, size: number): Hasher {
  if (storage.createSha256) return storage.createSha256();
  if (size > MAX_BUFFERED_BYTES) return sha256.create();
  const bytes = new Uint8Array(size);
  let offset = 0;
  return {
    update(chunk) {
      bytes.set(chunk, offset);
      offset += chunk.length;
    },
    digest: async () => new Uint8Array(await crypto.subtle.digest("SHA-256", bytes)),
  };
}
