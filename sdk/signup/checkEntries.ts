// Verifies a published sign-up's entries, and entrants' receipts against them.
import type { Hex } from "viem";
import { isTimeout } from "../chain/failures.ts";
import { type Problem, summarize } from "../errors.ts";
import type { Reporter } from "../reporter.ts";
import { plural } from "../text.ts";
import type { Chains } from "./Chains.ts";
import { findRefusal, isSignedByKey } from "./evmEntrants.ts";
import { isSignedOnSolana } from "./solana/entrants.ts";
import { chainsOf, hashOf, isSolana } from "./terms.ts";
import type { Findings, Published, Receipt } from "./types.ts";
import { findEntryProblem } from "./validateEntry.ts";

export async function checkEntries(
  chains: Chains,
  { terms, entries }: Published,
  id: Hex,
  { problems, unchecked }: Findings,
  reporter: Reporter,
): Promise<void> {
  const failures = new Map<number, { count: number; cause: unknown }>();
  for (const [index, entry] of entries.entries()) {
    reporter.progress("Checking signatures", index, entries.length);
    const { vault, signer, chainId = 0 } = entry;
    const report = ({ code, message, values }: Problem): void =>
      void problems.push({
        code: "PublishedEntryInvalid",
        message: `Entry ${index + 1}: ${message}`,
        values: { number: index + 1, problems: [{ code, message, values }] },
      });

    const malformed = findEntryProblem(terms, entry);
    if (malformed) {
      report(malformed);
      continue;
    }
    if (isSolana(vault)) {
      if (!isSignedOnSolana(terms, id, entry))
        report({
          code: "SolanaSignatureInvalid",
          message: `The signature is not that of ${signer}.`,
          values: { signer },
        });
      continue;
    }
    const byKey = await isSignedByKey(terms, id, entry);
    if (byKey && vault === signer) continue;
    if (!chainsOf(terms).includes(chainId)) {
      const message = `It is not signed by ${vault}, and names no chain on which it could be verified.`;
      report({ code: "EntryNamesNoChain", message, values: { vault } });
      continue;
    }
    const earlier = failures.get(chainId);
    // An RPC that hangs would otherwise be waited for once for each entry.
    if (earlier && isTimeout(earlier.cause)) {
      earlier.count++;
      continue;
    }
    try {
      const refusal = await findRefusal(await chains.evm(chainId), terms, id, entry, byKey);
      if (refusal) report(refusal);
    } catch (error) {
      failures.set(chainId, { count: (earlier?.count ?? 0) + 1, cause: error });
    }
  }

  for (const [chainId, { count, cause }] of failures) {
    const reason = summarize(cause);
    unchecked.push({
      code: "EntriesUnchecked",
      message: `${plural(count, "entry", "entries")} by a delegate or contract wallet on chain ${chainId}: ${reason}`,
      values: { count, chainId, reason },
    });
  }
  if (entries.some(({ vault }) => isSolana(vault)))
    unchecked.push({
      code: "SolanaStateUnchecked",
      message:
        "Solana's holdings and Custos records, since its RPC keeps no historical state. The signatures are checked.",
    });
}

/** `heads` is the result of `headsOf` for these entries. */
export function checkReceipt(
  { entries }: Published,
  heads: Hex[],
  { signup, number, head, entry }: Receipt,
): Problem | undefined {
  const { vault } = entry;
  const problem = (code: string, message: string): Problem => ({ code, message, values: { vault } });
  if (signup !== heads[0])
    return problem(
      "ReceiptForAnotherSignup",
      `The receipt of ${vault} is for another sign-up, or the terms have changed.`,
    );
  if (heads[number] === head)
    return hashOf(entries[number - 1] ?? null) === hashOf(entry)
      ? undefined
      : problem("ReceiptAltered", `The receipt of ${vault} has been altered.`);
  return entries.some((other) => hashOf(other) === hashOf(entry))
    ? problem("EarlierEntryChanged", `An entry before that of ${vault} was added, removed or changed.`)
    : problem("EntryRemoved", `The entry of ${vault} was removed.`);
}
