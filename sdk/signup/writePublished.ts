// Writes a sign-up's list and entries. They may be the only copy, so they are replaced only by a later state of the same sign-up.
import { ColdmintError, type Problem } from "../errors.ts";
import { decodeText } from "../storage/decodeText.ts";
import type { Storage } from "../storage/types.ts";
import { csvLine, plural, quote } from "../text.ts";
import { command, option } from "../wording.ts";
import { isSameDraw } from "./draw.ts";
import { headsOf, listOf } from "./outcome.ts";
import { entriesFileOf, readPublished } from "./published.ts";
import { hashOf, idOf } from "./terms.ts";
import type { Published } from "./types.ts";

/** Returns the number of addresses on the list. */
export async function writePublished(storage: Storage, list: string, published: Published): Promise<number> {
  await requireNoLoss(storage, list, published);
  const { entries, ...rest } = published;
  const addresses = listOf(published);
  const lines = entries.map((entry, index) => `${index ? "," : ""}\n${JSON.stringify(entry)}`);
  // The list is written first. If the process dies before the entries, a rerun finds the list that it would write.
  await storage.write(list, csvOf(addresses));
  await storage.write(entriesFileOf(list), [
    `${JSON.stringify(rest).slice(0, -1)},"entries":[`,
    ...lines,
    "\n]}\n",
  ]);
  return addresses.length;
}

/** Throws if the files at `list` hold anything that writing `next` there would lose. */
export async function requireNoLoss(storage: Storage, list: string, next: Published): Promise<void> {
  const file = entriesFileOf(list);
  const earlier = (await textOf(storage, file)) ? await readEarlier(storage, file) : undefined;
  const loss = earlier && findLoss(file, earlier, next);
  if (loss) refuse(loss, [list, file]);

  const text = await textOf(storage, list);
  if (!text || [earlier, next].some((state) => state && text === csvOf(listOf(state)).trim())) return;
  refuse(
    earlier
      ? { code: "ExportedListEdited", message: `${list} has been changed since it was exported.` }
      : { code: "NotAnExportedList", message: `${list} is not an export of a sign-up.` },
    [list],
  );
}

function findLoss(file: string, earlier: Published, next: Published): Problem | undefined {
  const { name } = earlier.terms;
  const count = earlier.entries.length;
  const entries = plural(count, "entry", "entries");
  const loss = (code: string, text: string): Problem => ({
    code,
    message: `${file} ${text}`,
    values: { name, count, hasWinners: !!earlier.draw },
  });
  if (idOf(earlier.terms) !== idOf(next.terms)) {
    if (!count && !earlier.closing) return undefined;
    return loss(
      "ExportOfAnotherSignup",
      `is of another sign-up, ${quote(name)}, with ${entries}${earlier.draw ? " and its winners" : ""}. Check ${option("url")}.`,
    );
  }
  if (headsOf(next)[count] !== headsOf(earlier)[count])
    return loss(
      "ExportHasLostEntries",
      `has ${entries}, of which the service has lost or changed some. Restore its database from a backup.`,
    );
  if (earlier.closing && !next.closing)
    return loss("ExportAfterClose", "is from after the close, and the service has not closed.");
  if (earlier.closing && hashOf(earlier.closing) !== hashOf(next.closing))
    return loss("ExportHasAnotherClose", "has another result of the close than the service has.");
  if (earlier.draw && !next.draw)
    return loss(
      "ExportAfterDraw",
      `has the winners, and the service has none. Run ${command("signup draw")}.`,
    );
  if (earlier.draw && !isSameDraw(earlier.draw, next.draw))
    return loss(
      "ExportHasAnotherDraw",
      `has another draw, as happens after a reorg. Run ${command("signup check")} on it to see whether it still matches the chain.`,
    );
  return undefined;
}

async function readEarlier(storage: Storage, file: string): Promise<Published> {
  try {
    return await readPublished(storage, file);
  } catch (error) {
    if (!(error instanceof ColdmintError)) throw error;
    const message = `${file} is not an export that this Coldmint can read.`;
    return refuse({ code: "ExportUnreadable", message }, [file]);
  }
}

function refuse({ code, message, values }: Problem, files: string[]): never {
  throw new ColdmintError(
    `${message} Nothing was written. Give ${option("out")} another name, or move ${files.join(" and ")} away.`,
    { code, values: { ...values, files }, option: "out" },
  );
}

function csvOf(addresses: readonly string[]): string {
  return ["address", ...addresses].map((cell) => csvLine([cell])).join("");
}

/** Line endings are normalised, since git and spreadsheets change them without changing the list. */
async function textOf(storage: Storage, file: string): Promise<string> {
  const bytes = await storage.read(file);
  return bytes ? decodeText(bytes).trim() : "";
}
