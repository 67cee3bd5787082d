// Writes a sign-up's list and entries. They may be the only copy, so they are replaced only by a later state of the same sign-up.
import { existsSync, readFileSync } from "node:fs";
import { ColdmintError } from "../errors.ts";
import { replaceFile } from "../node/disk/atomic.ts";
import { decodeText } from "../storage/decodeText.ts";
import { csvLine, plural, quote } from "../text.ts";
import { isSameDraw } from "./draw.ts";
import { headsOf, listOf } from "./outcome.ts";
import { entriesFileOf, readPublished } from "./published.ts";
import { hashOf, idOf } from "./terms.ts";
import type { Published } from "./types.ts";

/** Gives how many addresses the list has. */
export function writePublished(list: string, published: Published): number {
  requireNoLoss(list, published);
  const { entries, ...rest } = published;
  const addresses = listOf(published);
  const lines = entries.map((entry, at) => `${at ? "," : ""}\n${JSON.stringify(entry)}`);
  // The list goes first. After a kill between the two, a rerun then finds the very list that it would write.
  replaceFile(list, csvOf(addresses));
  replaceFile(entriesFileOf(list), [`${JSON.stringify(rest).slice(0, -1)},"entries":[`, ...lines, "\n]}\n"]);
  return addresses.length;
}

/** Refuses if the files at `list` hold anything that writing `next` there would lose. */
export function requireNoLoss(list: string, next: Published): void {
  const file = entriesFileOf(list);
  const earlier = textOf(file) ? readEarlier(file) : undefined;
  const loss = earlier && describeLoss(earlier, next);
  if (loss) refuse(`${file} ${loss}`, `${list} and ${file}`);

  const text = textOf(list);
  if (!text || [earlier, next].some((one) => one && text === csvOf(listOf(one)).trim())) return;
  refuse(
    earlier ? `${list} has been changed since it was exported.` : `${list} is no export of a sign-up.`,
    list,
  );
}

function describeLoss(earlier: Published, next: Published): string | undefined {
  const count = earlier.entries.length;
  const entries = plural(count, "entry", "entries");
  if (idOf(earlier.terms) !== idOf(next.terms)) {
    if (!count && !earlier.closing) return undefined;
    return `is of another sign-up, ${quote(earlier.terms.name)}, with ${entries}${earlier.draw ? " and its winners" : ""}. Check --url.`;
  }
  if (headsOf(next)[count] !== headsOf(earlier)[count])
    return `has ${entries}, of which the service has lost or changed some. Restore its database from a backup.`;
  if (earlier.closing && !next.closing) return "is from after the close, and the service has not closed.";
  if (earlier.closing && hashOf(earlier.closing) !== hashOf(next.closing))
    return "has another result of the close than the service has.";
  if (earlier.draw && !next.draw)
    return "has the winners, and the service has none. Run `coldmint signup draw`.";
  if (earlier.draw && !isSameDraw(earlier.draw, next.draw))
    return "has another draw, as happens after a reorg. `coldmint signup check` on it shows whether the chain still bears it out.";
  return undefined;
}

function readEarlier(file: string): Published {
  try {
    return readPublished(file);
  } catch (error) {
    if (!(error instanceof ColdmintError)) throw error;
    return refuse(`${file} is no export that this Coldmint can read.`, file);
  }
}

function refuse(cause: string, files: string): never {
  throw new ColdmintError(`${cause} Nothing was written. Give --out another name, or move ${files} away.`);
}

function csvOf(addresses: readonly string[]): string {
  return ["address", ...addresses].map((cell) => csvLine([cell])).join("");
}

/** Git and spreadsheets change the line endings, which is no change to the list. */
function textOf(file: string): string {
  return existsSync(file) ? decodeText(readFileSync(file)).replaceAll("\r\n", "\n").trim() : "";
}
