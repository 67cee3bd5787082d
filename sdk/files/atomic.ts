import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { ColdmintError } from "../errors.ts";
import { toJson } from "../text.ts";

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
export function replaceFile(file: string, content: string | Iterable<string>): void {
  mkdirSync(dirname(file), { recursive: true });
  const draft = draftOf(file);
  try {
    writePieces(draft, typeof content === "string" ? [content] : content);
    renameSync(draft, file);
  } finally {
    rmSync(draft, { force: true });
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
  const foreign = readdirSync(folder).find((entry) => entry !== ".DS_Store" && !isOurs(entry));
  if (foreign) {
    throw new ColdmintError(
      `${folder} holds ${foreign}, which Coldmint did not write and would delete. Move it, or give --out a new folder.`,
    );
  }
}

/** Fills a draft folder and swaps it in, so that a failure leaves the old folder as it was. */
export async function replaceFolder<T>(folder: string, fill: (draft: string) => T | Promise<T>): Promise<T> {
  const target = existsSync(folder) ? realpathSync(folder) : resolve(folder);
  const draft = draftOf(target);
  const previous = `${draft}-old`;
  rmSync(draft, { recursive: true, force: true });
  mkdirSync(draft, { recursive: true });
  try {
    const result = await fill(draft);
    if (existsSync(target)) renameSync(target, previous);
    renameSync(draft, target);
    return result;
  } finally {
    if (existsSync(previous) && !existsSync(target)) renameSync(previous, target);
    for (const leftover of [draft, previous]) rmSync(leftover, { recursive: true, force: true });
  }
}

function draftOf(path: string): string {
  return join(dirname(path), `.${basename(path)}.draft-${process.pid}`);
}
