import { entriesFileOf, fetchPublished, writePublished } from "../../sdk/signup/published.ts";
import { plural } from "../../sdk/text.ts";
import { type OutputOptions, printResult, terminal } from "../support/terminal.ts";

export async function run(options: OutputOptions & { url: string; out: string }): Promise<void> {
  const { out } = options;
  const published = await fetchPublished(options.url, terminal);
  const { terms, entries, closing, draw } = published;
  const addresses = writePublished(out, published);
  if (!closing)
    terminal.warn("The sign-up has not closed, so this list is not final. Export it again after the end.");
  else if (terms.winners && !draw)
    terminal.warn("These are all the entrants, and not the winners. Run `coldmint signup draw`.");

  const [entriesFile, excluded] = [entriesFileOf(out), closing?.excluded.length ?? 0];
  const final = !!closing && (!terms.winners || !!draw);
  printResult(options, { out, entriesFile, addresses, entries: entries.length, excluded, final }, [
    `Wrote ${draw ? plural(addresses, "winner") : plural(addresses, "address", "addresses")} to ${out}, and ${plural(entries.length, "signed entry", "signed entries")} to ${entriesFile}.`,
    excluded > 0 && `${plural(excluded, "entry", "entries")} no longer qualified at the close.`,
    final && "Name the list in an allowlist stage, and publish both files, so that anyone can check them.",
  ]);
}
