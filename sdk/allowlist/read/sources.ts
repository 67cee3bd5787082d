import { relative } from "pathe";
import { ColdmintError } from "../../errors.ts";
import { bytesOf } from "../../storage/content.ts";
import { decodeText, isBinary, isZip, toLatin1 } from "../../storage/decodeText.ts";
import type { Storage } from "../../storage/types.ts";
import { delimitedTable } from "./delimitedTable.ts";
import { type ListSource, MAX_ROWS, type ReadOptions, type Table, tooManyRows } from "./types.ts";

const MAX_BYTES = 2 ** 31 - 1;
/** This many extra lines are allowed for titles and the header. */
const SPARE_LINES = 200;
const JSON_START = /^(\{|\[\s*[\]"'`[{/]|\[\s*0x|\[\s*(\d+|null)\s*,)/;
const SOURCE_START =
  /^((const|let|var) +[\w${[][^,\n]*[=:,]|export +(const|let|var|default|type|interface)\b|import\b.*["'{]|(module\.)?exports\b|["']use strict|type \w+ *=|interface \w+ *\{|[a-z_]\w* *= *\[)/i;

export async function fileSource(storage: Storage, path: string): Promise<ListSource> {
  const near = relative(".", path);
  const name = near && !near.startsWith("..") ? near : path;
  const stats = await storage.stat(path);
  if (stats?.isFolder)
    throw new ColdmintError(`${name} is a folder. Name the list file in it.`, {
      code: "ListIsFolder",
      values: { file: name },
    });
  requireReadableSize(name, stats?.size ?? 0);
  const bytes = await storage.read(path);
  if (!bytes)
    throw new ColdmintError(`There is no list at ${name}. Check the path.`, {
      code: "ListNotFound",
      // The user may have typed a private key where the path belongs.
      values: { file: name.replace(/^(0x)?[0-9a-f]{64}$/i, "<hidden>") },
    });
  return { name, bytes, storage, ensFile: `${path}.ens.json` };
}

export async function streamSource(
  stream: AsyncIterable<Uint8Array>,
  name: string,
  storage: Storage,
  ensFile: string,
): Promise<ListSource> {
  async function* withinLimit(): AsyncGenerator<Uint8Array> {
    let size = 0;
    for await (const chunk of stream) {
      size += chunk.length;
      requireReadableSize(name, size);
      yield chunk;
    }
  }
  return { name, bytes: await bytesOf(withinLimit()), storage, ensFile };
}

/** Detects a file's format from its content, since an extension can be wrong and standard input has none. */
export async function openTable(
  source: ListSource,
  options: ReadOptions,
  onProgress: (bytes: number) => void,
): Promise<Table> {
  const { name } = source;
  const bytes = withoutFence(source.bytes);
  if (isZip(bytes)) {
    return (await import("./workbook/workbookTable.ts")).workbookTable(
      source,
      options.sheet,
      options.nameOption,
    );
  }
  if (isBinary(bytes)) {
    throw new ColdmintError(
      `${name} is not text, JSON or an .xlsx workbook. Save it as CSV, or as .xlsx without a password.`,
      { code: "ListIsBinary", values: { file: name } },
    );
  }
  requireFewEnoughLines(source);
  const start = withoutComments(decodeText(bytes.subarray(0, 1 << 16)));
  const isSource = SOURCE_START.test(start);
  if (isSource || JSON_START.test(start))
    return (await import("./json/jsonTable.ts")).jsonTable({ ...source, bytes }, options, isSource);
  return delimitedTable({ name, bytes }, onProgress);
}

/** Returns the start of the text, without leading whitespace and comments. */
function withoutComments(text: string): string {
  const gap = /\s+|\/\/.*|\/\*[\s\S]*?\*\/|#!.*/y;
  let end = 0;
  while (gap.exec(text)) end = gap.lastIndex;
  return text.slice(end, end + 4096);
}

/** A list copied from a chat may still have its code fence. The line break is kept, so that line numbers stay right. */
function withoutFence(bytes: Uint8Array): Uint8Array {
  const opening = /^```\w*(?=[\r\n])/.exec(toLatin1(bytes.subarray(0, 20)))?.[0];
  const closing = /```\s*$/.exec(toLatin1(bytes.subarray(-20)))?.[0];
  return opening && closing ? bytes.subarray(opening.length, -closing.length) : bytes;
}

function requireReadableSize(name: string, size: number): void {
  if (size > MAX_BYTES)
    throw new ColdmintError(
      `${name} is larger than 2 GB, which is the limit. Remove unused columns, or split it.`,
      { code: "ListFileTooLarge", values: { file: name, limit: MAX_BYTES } },
    );
}

/** Refuses an oversized list before any of it is parsed. Short lines may be empty rows, so they do not count. */
function requireFewEnoughLines({ name, bytes }: ListSource): void {
  const shortestLine = 40;
  if (bytes.length < MAX_ROWS * shortestLine) return;
  const lineEnd = bytes.includes(0x0a) ? 0x0a : 0x0d;
  let lines = 0;
  for (let start = 0, end = 0; end >= 0; start = end + 1) {
    end = bytes.indexOf(lineEnd, start);
    if (end - start >= shortestLine && ++lines > MAX_ROWS + SPARE_LINES) throw tooManyRows(name);
  }
}
