// Verifies a sign-up from its published file. Whatever an RPC cannot answer is reported as not checked, never as valid.

import type { Hex } from "viem";
import { type Problem, summarize } from "../errors.ts";
import type { Reporter } from "../reporter.ts";
import { firstFew } from "../text.ts";
import type { Chains } from "./Chains.ts";
import { checkEntries, checkReceipt } from "./checkEntries.ts";
import { checkClosing, checkDraw, checkUndrawn } from "./checkResults.ts";
import { entrantsOf, headsOf, listOf } from "./outcome.ts";
import type { Findings, Published, Receipt } from "./types.ts";

export type SignupCheck = { ok: boolean; entries: number; entrants: number; listed: number } & Findings;

/** `list` is the published list's addresses, in lower case. */
type Evidence = { published: Published; list?: string[]; receipts: Receipt[] };

export async function checkSignup(
  chains: Chains,
  { published, list, receipts }: Evidence,
  reporter: Reporter,
): Promise<SignupCheck> {
  const { terms, entries, closing, draw } = published;
  const findings: Findings = { problems: [], unchecked: [] };
  const { problems, unchecked } = findings;
  const heads = headsOf(published);
  const attempt = (code: string, subject: string, check: Promise<void>): Promise<unknown> =>
    check.catch((error: unknown) => {
      const reason = summarize(error);
      unchecked.push({ code, message: `${subject}: ${reason}`, values: { reason } });
    });

  await checkEntries(chains, published, heads[0] as Hex, findings, reporter);
  problems.push(...receipts.flatMap((receipt) => checkReceipt(published, heads, receipt) ?? []));
  if (closing && (closing.count !== entries.length || closing.head !== heads.at(-1)))
    problems.push({
      code: "EntriesChangedAfterClose",
      message: "The entries are not those that the sign-up closed with: one was added, removed or changed.",
    });
  if (closing)
    await attempt(
      "HoldingsUnchecked",
      "The holdings at the close",
      checkClosing(chains, published, closing, findings),
    );
  else
    unchecked.push({
      code: "CheckedBeforeClose",
      message: "The sign-up had not closed, so this list is not final.",
    });

  if (draw && !(closing && terms.winners))
    problems.push({
      code: "DrawWithoutRaffle",
      message: "There is a draw, but the sign-up is not a raffle that has closed.",
    });
  else if (draw && closing) {
    // Without the chain, nothing backs the seed but the creator's word. So an RPC's failure here is an error.
    await checkDraw(chains, published, closing, draw, findings);
  } else if (terms.winners) {
    unchecked.push({ code: "CheckedBeforeDraw", message: "The winners had not been drawn." });
    if (closing)
      await attempt(
        "DrawUnchecked",
        "Whether there has been a draw",
        checkUndrawn(chains, published, closing, findings),
      );
  }

  const expected = listOf(published).map((address) => address.toLowerCase());
  if (list) problems.push(...compareLists(expected, list));
  const counts = { entries: entries.length, entrants: entrantsOf(published).length, listed: expected.length };
  return { ok: !problems.length, ...counts, ...findings };
}

function* compareLists(expected: string[], list: string[]): Generator<Problem> {
  const [wanted, given] = [new Set(expected), new Set(list)];
  const missing = expected.filter((address) => !given.has(address));
  const added = list.filter((address) => !wanted.has(address));
  if (missing.length)
    yield {
      code: "SignupListLacksAddresses",
      message: `The list lacks ${firstFew(missing)}.`,
      values: { addresses: missing },
    };
  if (added.length)
    yield {
      code: "SignupListHasExtraAddresses",
      message: `The list has ${firstFew(added)}, which should not be on it.`,
      values: { addresses: added },
    };
}
