import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  realpathSync,
  renameSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { ColdmintError } from "../../errors.ts";
import { toJson } from "../../text.ts";
import { closeDraft, isDraft, openDraft, requireIntact } from "./drafts.ts";

/** Writes a file from pieces, so that it can be longer than a string. */
export function writePieces(file: string, pieces: Iterable<string>): void {
  const descriptor = openSync(file, "w");
  try {
    let pending = "";
    for (const piece of pieces) {
      pending += piece;
      if (pending.length < 1 << 20) continue;
      writeFileSync(descriptor, pending);
      pending = "";
    }
    writeFileSync(descriptor, pending);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Replaces a file in one step: a reader, or a crash, sees the old one or the new one. */
export function replaceFile(file: string, content: string | Iterable<string> | Uint8Array): void {
  mkdirSync(dirname(file), { recursive: true });
  const draft = openDraft(file);
  try {
    if (content instanceof Uint8Array) writeFileSync(draft.next, content);
    else writePieces(draft.next, typeof content === "string" ? [content] : content);
    renameSync(draft.next, file);
  } finally {
    closeDraft(draft);
  }
}

export function replaceJson(file: string, value: unknown): void {
  replaceFile(file, `${toJson(value)}\n`);
}

/** Refuses a folder that holds anything but an earlier output, whose entries `isOurs` accepts. */
export function requireReplaceable(folder: string, isOurs: (entry: string) => boolean): void {
  if (!existsSync(folder)) return;
  if (!statSync(folder).isDirectory()) throw new ColdmintError(`${folder} is a file. Give --out a folder.`);
  if (`${process.cwd()}${sep}`.startsWith(join(realpathSync(folder), sep))) {
    throw new ColdmintError(
      `The output would replace ${folder}, where this command runs. Give --out a folder of its own.`,
    );
  }
  const foreign = readdirSync(folder).find(
    (entry) => entry !== ".DS_Store" && !isDraft(folder, entry) && !isOurs(entry),
  );
  if (foreign) {
    throw new ColdmintError(
      `${folder} holds ${foreign}, which Coldmint did not write and would delete. Move it, or give --out a new folder.`,
    );
  }
}

/** Fills a draft folder and swaps it in, so that a failure leaves the old folder as it was. */
export async function replaceFolder<T>(folder: string, fill: (draft: string) => T | Promise<T>): Promise<T> {
  const target = existsSync(folder) ? realpathSync(folder) : resolve(folder);
  const draft = openDraft(target);
  try {
    mkdirSync(draft.next);
    const result = await fill(draft.next);
    requireIntact(draft);
    if (existsSync(target)) renameSync(target, draft.previous);
    renameSync(draft.next, target);
    return result;
  } finally {
    closeDraft(draft);
  }
}
