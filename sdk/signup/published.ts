// Reads a sign-up's signed entries and receipts, from the service or from a file.

import type * as z from "zod";
import { ColdmintError } from "../errors.ts";
import type { Reporter } from "../reporter.ts";
import { decodeText } from "../storage/decodeText.ts";
import type { Storage } from "../storage/types.ts";
import { FORMAT_VERSION, parseStored } from "../stored.ts";
import { command, option } from "../wording.ts";
import { ENTRIES_PER_PAGE, getClosing, getEntries, getSignup } from "./client.ts";
import { headsOf } from "./outcome.ts";
import { publishedSchema, receiptSchema } from "./schemas.ts";
import type { Entry, Published, Receipt, SignupState } from "./types.ts";

export function entriesFileOf(list: string): string {
  return `${list.replace(/\.csv$/i, "")}.entries.json`;
}

/** `state` is for a caller that has just fetched it. */
export async function fetchPublished(
  url: string,
  reporter: Reporter,
  state?: SignupState,
): Promise<Published> {
  const { terms, phase, count, draw } = state ?? (await getSignup(url));
  const closing = phase === "closed" || phase === "drawn" ? await getClosing(url) : undefined;
  const pages: Entry[][] = [];
  for (let after = 0; after < count; after += ENTRIES_PER_PAGE) {
    pages.push(await getEntries(url, after));
    reporter.progress("Fetching entries", after, count);
  }
  const given = { version: FORMAT_VERSION, terms, entries: pages.flat().slice(0, count), closing, draw };
  const published = parseWith(publishedSchema, given, "The service's answer", `Check ${option("url")}.`);
  if (published.entries.length < count || (closing && closing.head !== headsOf(published).at(-1)))
    throw new ColdmintError(
      "The service's entries are not those that it counts or closed with. Restore its database from a backup.",
      { code: "SignupServiceInconsistent" },
    );
  return published;
}

export function readPublished(storage: Storage, file: string): Promise<Published> {
  const fix = `Get it again, or write it with ${command("signup export")}.`;
  return readWith(publishedSchema, storage, file, fix);
}

export function readReceipt(storage: Storage, file: string): Promise<Receipt> {
  const fix = `Give ${option("receipt")} the file that you saved when you entered.`;
  return readWith(receiptSchema, storage, file, fix);
}

async function readWith<T>(schema: z.ZodType<T>, storage: Storage, file: string, fix: string): Promise<T> {
  const bytes = await storage.read(file);
  if (!bytes)
    throw new ColdmintError(`There is no file at ${file}. ${fix}`, {
      code: "SignupFileNotFound",
      values: { file },
    });
  return parseWith(schema, parseStored(decodeText(bytes), file, fix), file, fix);
}

function parseWith<T>(schema: z.ZodType<T>, value: unknown, name: string, fix: string): T {
  const { data, error } = schema.safeParse(value);
  if (data) return data;
  const path = error?.issues[0]?.path.join(".");
  throw new ColdmintError(`${name} has a missing or malformed ${path || "field"}. ${fix}`, {
    code: "SignupDataMalformed",
    values: { name, path },
  });
}
