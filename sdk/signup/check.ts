// Redoes a sign-up from its published file. What an RPC cannot tell is counted as not checked, and never as sound.

import type { Hex } from "viem";
import { getBlock } from "viem/actions";
import { isTimeout } from "../chain/failures.ts";
import { notaryCode } from "../creation/sharedCode.ts";
import { summarize } from "../errors.ts";
import type { Reporter } from "../reporter.ts";
import { firstFew, plural } from "../text.ts";
import type { Chains } from "./Chains.ts";
import { closingChainsOf, findEvmFailures } from "./close.ts";
import { drawOf, findCommitments } from "./draw.ts";
import { findRefusal, isSignedByKey } from "./evmEntrants.ts";
import { entrantsOf, headsOf, listOf } from "./outcome.ts";
import { isSignedOnSolana } from "./solana/entrants.ts";
import { chainsOf, hashOf, isSolana } from "./terms.ts";
import type { Closing, Draw, Published, Receipt } from "./types.ts";
import { findFault } from "./validateEntry.ts";

export type SignupCheck = {
  ok: boolean;
  entries: number;
  entrants: number;
  listed: number;
  problems: string[];
  unchecked: string[];
};
type Notes = Pick<SignupCheck, "problems" | "unchecked">;

/** `list` is the published list's addresses, in lower case. */
type Evidence = { published: Published; list?: string[]; receipts: Receipt[] };

export async function checkSignup(
  chains: Chains,
  { published, list, receipts }: Evidence,
  reporter: Reporter,
): Promise<SignupCheck> {
  const { terms, entries, closing, draw } = published;
  const notes: Notes = { problems: [], unchecked: [] };
  const heads = headsOf(published);
  const attempt = (what: string, check: Promise<void>): Promise<unknown> =>
    check.catch((error: unknown) => notes.unchecked.push(`${what}: ${summarize(error)}`));

  await checkEntries(chains, published, heads[0] as Hex, notes, reporter);
  for (const receipt of receipts) notes.problems.push(...receiptFaults(published, heads, receipt));
  if (closing && (closing.count !== entries.length || closing.head !== heads.at(-1)))
    notes.problems.push(
      "The entries are not those that the sign-up closed with: one was added, removed or changed.",
    );
  if (closing) await attempt("The holdings at the close", checkClosing(chains, published, closing, notes));
  else notes.unchecked.push("The sign-up had not closed, so this list is not final.");
  if (draw && !(closing && terms.winners)) notes.problems.push("There is a draw, and nothing to draw from.");
  else if (draw && closing) {
    // Without the chain, the seed is only the creator's word. So this is never passed over.
    await checkDraw(chains, published, closing, draw, notes);
  } else if (terms.winners) {
    notes.unchecked.push("The winners had not been drawn.");
    if (closing)
      await attempt("Whether there has been a draw", checkUndrawn(chains, published, closing, notes));
  }

  const expected = listOf(published).map((address) => address.toLowerCase());
  if (list) notes.problems.push(...listFaults(expected, list));
  const counts = { entries: entries.length, entrants: entrantsOf(published).length, listed: expected.length };
  return { ok: !notes.problems.length, ...counts, ...notes };
}

async function checkEntries(
  chains: Chains,
  { terms, entries }: Published,
  id: Hex,
  notes: Notes,
  reporter: Reporter,
): Promise<void> {
  const failures = new Map<number, { count: number; cause: unknown }>();
  for (const [at, entry] of entries.entries()) {
    reporter.progress("Checking signatures", at, entries.length);
    const fail = (fault: string | undefined): unknown =>
      fault && notes.problems.push(`Entry ${at + 1}: ${fault}`);
    if (fail(findFault(terms, entry))) continue;
    if (isSolana(entry.vault)) {
      if (!isSignedOnSolana(terms, id, entry)) fail(`The signature is not that of ${entry.signer}.`);
      continue;
    }
    const byKey = await isSignedByKey(terms, id, entry);
    if (byKey && entry.vault === entry.signer) continue;
    const { chainId = 0 } = entry;
    if (!chainsOf(terms).includes(chainId)) {
      fail(`It is not signed by ${entry.vault}, and names no chain that could bear it out.`);
      continue;
    }
    const earlier = failures.get(chainId);
    // An RPC that hangs would otherwise be waited for once for each entry.
    if (earlier && isTimeout(earlier.cause)) {
      earlier.count++;
      continue;
    }
    try {
      fail((await findRefusal(await chains.evm(chainId), terms, id, entry, byKey))?.message);
    } catch (error) {
      failures.set(chainId, { count: (earlier?.count ?? 0) + 1, cause: error });
    }
  }
  for (const [chainId, { count, cause }] of failures)
    notes.unchecked.push(
      `${plural(count, "entry", "entries")} by a delegate or contract wallet on chain ${chainId}: ${summarize(cause)}`,
    );
  if (entries.some(({ vault }) => isSolana(vault)))
    notes.unchecked.push(
      "Solana's holdings and Custos records, since its RPC has no past. The signatures are checked.",
    );
}

function receiptFaults(
  { entries }: Published,
  heads: Hex[],
  { signup, number, head, entry }: Receipt,
): string[] {
  if (signup !== heads[0])
    return [`The receipt of ${entry.vault} is for another sign-up, or the terms have changed.`];
  if (heads[number] === head)
    return hashOf(entries[number - 1] ?? null) === hashOf(entry)
      ? []
      : [`The receipt of ${entry.vault} has been altered.`];
  const isThere = entries.some((one) => hashOf(one) === hashOf(entry));
  return [
    isThere
      ? `An entry before that of ${entry.vault} was added, removed or changed.`
      : `The entry of ${entry.vault} was removed.`,
  ];
}

async function checkClosing(
  chains: Chains,
  published: Published,
  { blocks, excluded }: Closing,
  notes: Notes,
): Promise<void> {
  const { terms, entries } = published;
  if (blocks.map(({ chainId }) => chainId).join() !== closingChainsOf(terms).join())
    return void notes.problems.push("The close does not name one block for each of the sign-up's chains.");
  for (const { chainId, number, hash } of blocks) {
    const client = await chains.evm(chainId);
    const block = await getBlock(client, { blockNumber: BigInt(number) });
    const next =
      (await getBlock(client)).number > number
        ? await getBlock(client, { blockNumber: block.number + 1n })
        : undefined;
    if (block.hash !== hash || block.timestamp >= terms.end || (next && next.timestamp < terms.end))
      notes.problems.push(`Block ${number} of ${client.chain.name} is not the last one before the end.`);
  }
  const [stated, found] = [new Set(excluded), new Set(await findEvmFailures(chains, published, blocks))];
  for (const [at, { vault }] of entries.entries()) {
    if (isSolana(vault) || stated.has(at + 1) === found.has(at + 1)) continue;
    notes.problems.push(
      `${vault} ${found.has(at + 1) ? "held too little at the close, and was kept" : "qualified at the close, and was left out"}.`,
    );
  }
}

async function checkDraw(
  chains: Chains,
  { terms }: Published,
  closing: Closing,
  draw: Draw,
  notes: Notes,
): Promise<void> {
  const client = await chains.evm(terms.chainId);
  if (draw.notary !== notaryCode().address)
    return void notes.problems.push(`The commitment is at ${draw.notary}, which is not Coldmint's Notary.`);
  const { first, rivals } = await findCommitments(client, terms, closing);
  const actual = first && (await drawOf(client, first));
  if (!first) notes.problems.push("These entries were never committed to on chain.");
  else if (hashOf(actual ?? null) !== hashOf(draw))
    notes.problems.push(`The draw is not by block ${first.seedBlock}, which the first commitment named.`);
  if (!rivals.length) return;
  const senders = firstFew([...new Set(rivals.map(({ by }) => by))]);
  const doubt = `${senders} also committed to other entries, which would have been a second try`;
  if (terms.drawer || rivals.some(({ by }) => by === first?.by)) notes.problems.push(`${doubt}.`);
  else notes.unchecked.push(`${doubt} if that is the creator. The terms name no drawer.`);
}

async function checkUndrawn(
  chains: Chains,
  { terms }: Published,
  closing: Closing,
  notes: Notes,
): Promise<void> {
  const { first } = await findCommitments(await chains.evm(terms.chainId), terms, closing);
  if (first)
    notes.problems.push(`Block ${first.seedBlock} decides the draw, and these files leave that out.`);
}

function listFaults(expected: string[], list: string[]): string[] {
  const [wanted, given] = [new Set(expected), new Set(list)];
  const [missing, added] = [
    expected.filter((one) => !given.has(one)),
    list.filter((one) => !wanted.has(one)),
  ];
  return [
    ...(missing.length ? [`The list lacks ${firstFew(missing)}.`] : []),
    ...(added.length ? [`The list has ${firstFew(added)}, which should not be on it.`] : []),
  ];
}
