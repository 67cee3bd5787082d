import { ColdmintError, summarize } from "../../sdk/errors.ts";
import { disk } from "../../sdk/node/disk/disk.ts";
import { announceDraw, getSignup } from "../../sdk/signup/client.ts";
import { describeUnfinalDraw } from "../../sdk/signup/draw.ts";
import { entriesFileOf, fetchPublished } from "../../sdk/signup/published.ts";
import type { SignupState } from "../../sdk/signup/types.ts";
import { writePublished } from "../../sdk/signup/writePublished.ts";
import { plural } from "../../sdk/text.ts";
import { type OutputOptions, printResult, terminal } from "../support/terminal.ts";

export async function run(options: OutputOptions & { url: string; out: string }): Promise<void> {
  const { out } = options;
  const state = await getCheckedState(options.url);
  const published = await fetchPublished(options.url, terminal, state);
  const { terms, entries, closing, draw } = published;
  const addresses = await writePublished(disk, out, published);
  if (!closing)
    terminal.warn("The sign-up has not closed, so this list is not final. Export it again after the end.");
  else if (terms.winners && !draw)
    terminal.warn("These are all the entrants, and not the winners. Run `coldmint signup draw`.");
  else if (draw && state.isDrawFinal === false) terminal.warn(describeUnfinalDraw(draw));

  const [entriesFile, excluded] = [entriesFileOf(out), closing?.excluded.length ?? 0];
  const final = !!closing && (!terms.winners || !!draw);
  printResult(
    options,
    { out, entriesFile, addresses, entries: entries.length, excluded, final, isDrawFinal: state.isDrawFinal },
    [
      `Wrote ${draw ? plural(addresses, "winner") : plural(addresses, "address", "addresses")} to ${out}, and ${plural(entries.length, "signed entry", "signed entries")} to ${entriesFile}.`,
      excluded > 0 && `${plural(excluded, "entry", "entries")} no longer qualified at the close.`,
      final && "Name the list in an allowlist stage, and publish both files, so that anyone can check them.",
    ],
  );
}

/** A reorg may have replaced the deciding block, so the service looks at the chain before its winners are written. */
async function getCheckedState(url: string): Promise<SignupState> {
  const state = await getSignup(url);
  const mayBeDrawn = !!state.terms.winners && (state.phase === "closed" || state.phase === "drawn");
  if (!mayBeDrawn || state.isDrawFinal) return state;
  return announceDraw(url).catch((cause: unknown) => {
    // Without winners, the export is only a backup of the entries, which needs no chain.
    if (!state.draw) return state;
    throw new ColdmintError(
      `The service could not confirm that block ${state.draw.seedBlock}, which picked the winners, is still in the chain. Nothing was written. ${summarize(cause)}`,
      { cause },
    );
  });
}
