import { existsSync, readFileSync } from "node:fs";
import { ColdmintError } from "../../sdk/errors.ts";
import { disk } from "../../sdk/node/disk/disk.ts";
import { Chains, type RpcOptions } from "../../sdk/signup/Chains.ts";
import { checkSignup } from "../../sdk/signup/check.ts";
import { entriesFileOf, fetchPublished, readPublished, readReceipt } from "../../sdk/signup/published.ts";
import { decodeText } from "../../sdk/storage/decodeText.ts";
import { plural } from "../../sdk/text.ts";
import { invocation } from "../support/invocation.ts";
import { UsageError } from "../support/reportFailure.ts";
import { type OutputOptions, printResult, terminal } from "../support/terminal.ts";

type Options = OutputOptions & RpcOptions & { url?: string; receipt?: string[] };

const ADDRESS = /0x[0-9a-f]{40}/g;

export async function run(file: string | undefined, options: Options): Promise<void> {
  const { url } = options;
  if (!file && !url) throw new UsageError("Name the published list or its .entries.json, or pass --url.");
  const listFile = file?.replace(/\.entries\.json$/i, ".csv");
  const isEntries = !!file && /\.json$/i.test(file);
  if (file && !existsSync(file)) throw new ColdmintError(`There is no file at ${file}. Check the path.`);
  const receipts = await Promise.all((options.receipt ?? []).map((path) => readReceipt(disk, path)));
  const published = url
    ? await fetchPublished(url, terminal)
    : await readPublished(disk, isEntries ? file : entriesFileOf(file as string));
  const hasList = listFile && !/\.json$/i.test(listFile) && existsSync(listFile);
  const text = hasList ? decodeText(readFileSync(listFile)).toLowerCase() : undefined;
  // Search the whole text for addresses, since a spreadsheet may have saved the list in another layout.
  const list = text === undefined ? undefined : (text.match(ADDRESS) ?? []);

  const check = await checkSignup(await Chains.open(options), { published, list, receipts }, terminal);
  const result = {
    ...check,
    problems: check.problems.map(({ message }) => message),
    unchecked: check.unchecked.map(({ message }) => message),
  };
  if (/\d/.test(text?.replace(ADDRESS, "") ?? "") || new Set(list).size < (list?.length ?? 0))
    result.unchecked.push("The list has quotas, prices or repeats, which a sign-up does not produce.");
  const isFinal = published.terms.winners ? published.draw : published.closing;
  const { ok, entries, entrants, listed, problems, unchecked } = result;
  printResult(options, result, [
    `${plural(entries, "entry", "entries")}, ${plural(entrants, "entrant")}, and ${listed} on the list${published.draw ? `, drawn by block ${published.draw.seedBlock}` : ""}.`,
    !list && "No list was given to compare with that.",
    ...unchecked.map((line) => `Not checked: ${line}`),
    ...problems.map((line) => `Problem: ${line}`),
    ok &&
      `Everything that was checked is valid${receipts.length ? ", the receipts included" : ""}${isFinal ? "" : ", but this is not the final list"}.`,
  ]);
  if (!ok) invocation.exitCode = 1;
}
