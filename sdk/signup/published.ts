// The list and the signed entries beside it.
import { existsSync, readFileSync } from "node:fs";
import type * as z from "zod";
import { ColdmintError } from "../errors.ts";
import type { Reporter } from "../reporter.ts";
import { decodeText } from "../storage/decodeText.ts";
import { FORMAT_VERSION, parseStored } from "../stored.ts";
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
  const published = parseBy(publishedSchema, given, "The service's answer", "Check --url.");
  if (published.entries.length < count || (closing && closing.head !== headsOf(published).at(-1)))
    throw new ColdmintError(
      "The service's entries are not those that it counts or closed with. Restore its database from a backup.",
    );
  return published;
}

export function readPublished(file: string): Published {
  return readBy(publishedSchema, file, "Get it again, or write it with `coldmint signup export`.");
}

export function readReceipt(file: string): Receipt {
  return readBy(receiptSchema, file, "Give --receipt the file that you saved when you entered.");
}

function readBy<T>(schema: z.ZodType<T>, file: string, mend: string): T {
  if (!existsSync(file)) throw new ColdmintError(`There is no file at ${file}. ${mend}`);
  return parseBy(schema, parseStored(decodeText(readFileSync(file)), file, mend), file, mend);
}

function parseBy<T>(schema: z.ZodType<T>, value: unknown, name: string, mend: string): T {
  const { data, error } = schema.safeParse(value);
  if (data) return data;
  throw new ColdmintError(
    `${name} has a missing or malformed ${error?.issues[0]?.path.join(".") || "field"}. ${mend}`,
  );
}
