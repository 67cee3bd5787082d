import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex } from "@noble/hashes/utils";
import { join } from "pathe";
import { ColdmintError } from "../errors.ts";
import type { Folder } from "../storage/types.ts";
import { hashFile } from "./hashFile.ts";

/** The provenance hash of a folder of files that are named after their tokens' ids, and how many there are. */
export async function provenanceOf(artwork: Folder): Promise<{ hash: string; files: number }> {
  const hashes: string[] = [];
  for (const name of await namesInIdOrder(artwork))
    hashes.push(await hashFile(artwork.storage, join(artwork.folder, name)));
  return { hash: provenanceOfHashes(hashes), files: hashes.length };
}

/** A provenance hash is the SHA-256 of the files' own SHA-256 hashes, joined as lower-case hex in the order of their ids. */
export function provenanceOfHashes(hashes: readonly string[]): `0x${string}` {
  return `0x${bytesToHex(sha256(hashes.join("")))}`;
}

async function namesInIdOrder({ storage, folder }: Folder): Promise<string[]> {
  if (!(await storage.stat(folder))?.isFolder)
    throw new ColdmintError(`There is no folder at ${folder}. Name the folder of the artwork.`, {
      code: "ProvenanceFolderNotFound",
      values: { folder },
      option: "folder",
    });
  const entries = (await storage.list(folder)).filter(({ name }) => !name.startsWith("."));
  const byId = new Map<bigint, string>();
  for (const { name, isFolder } of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const digits = /^\d+(?=\.|$)/.exec(name)?.[0];
    const path = join(folder, name);
    if (!digits)
      throw new ColdmintError(
        `${path} is not named after a token's id, as 7.png is. Rename it, or move it out.`,
        {
          code: "ProvenanceFileNotNumbered",
          values: { path },
        },
      );
    if (isFolder)
      throw new ColdmintError(`${path} is a folder, and only files can be hashed. Move it out.`, {
        code: "ProvenanceHasSubfolder",
        values: { path },
      });
    const other = byId.get(BigInt(digits));
    if (other)
      throw new ColdmintError(
        `${other} and ${name} are both for token ${digits}. Keep one file for each token in the folder.`,
        { code: "ProvenanceIdRepeated", values: { names: [other, name], id: digits } },
      );
    byId.set(BigInt(digits), name);
  }
  if (!byId.size)
    throw new ColdmintError(`${folder} is empty. Name the folder of the artwork.`, {
      code: "ProvenanceFolderEmpty",
      values: { folder },
      option: "folder",
    });
  return [...byId].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, name]) => name);
}
