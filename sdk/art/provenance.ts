import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { ColdmintError } from "../errors.ts";

/** The SHA-256 of the files' SHA-256 hashes, joined as lower-case hex in the order of the numbers in their names. */
export function provenanceOf(folder: string): { hash: string; files: number } {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new ColdmintError(`There is no folder at ${folder}. Name the folder of the artwork.`);
  const byNumber = new Map<bigint, string>();
  for (const name of readdirSync(folder).filter((entry) => !entry.startsWith("."))) {
    const digits = /^\d+(?=\.|$)/.exec(name)?.[0];
    if (!digits)
      throw new ColdmintError(
        `${join(folder, name)} is not named after a token's id, as 7.png is. Rename it, or move it out.`,
      );
    const taken = byNumber.get(BigInt(digits));
    if (taken)
      throw new ColdmintError(
        `${taken} and ${name} are both for token ${digits}. Keep one file for each token in the folder.`,
      );
    byNumber.set(BigInt(digits), name);
  }
  if (!byNumber.size) throw new ColdmintError(`${folder} is empty. Name the folder of the artwork.`);

  const hashes = [...byNumber]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, name]) =>
      createHash("sha256")
        .update(readFileSync(join(folder, name)))
        .digest("hex"),
    );
  return { hash: provenanceOfHashes(hashes), files: hashes.length };
}

export function provenanceOfHashes(hashes: readonly string[]): `0x${string}` {
  return `0x${createHash("sha256").update(hashes.join("")).digest("hex")}`;
}
