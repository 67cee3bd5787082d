// Verifies a published sign-up's close and draw against the chains.
import { getBlock } from "viem/actions";
import { notaryCode } from "../creation/sharedCode.ts";
import { firstFew } from "../text.ts";
import type { Chains } from "./Chains.ts";
import { closingChainsOf, findEvmFailures } from "./close.ts";
import { drawOf, findCommitments } from "./draw.ts";
import { hashOf, isSolana } from "./terms.ts";
import type { Closing, Draw, Findings, Published } from "./types.ts";

export async function checkClosing(
  chains: Chains,
  published: Published,
  { blocks, excluded }: Closing,
  { problems }: Findings,
): Promise<void> {
  const { terms, entries } = published;
  if (blocks.map(({ chainId }) => chainId).join() !== closingChainsOf(terms).join())
    return void problems.push({
      code: "ClosingChainsWrong",
      message: "The close does not name one block for each of the sign-up's chains.",
    });
  for (const { chainId, number, hash } of blocks) {
    const client = await chains.evm(chainId);
    const block = await getBlock(client, { blockNumber: BigInt(number) });
    const next =
      (await getBlock(client)).number > number
        ? await getBlock(client, { blockNumber: block.number + 1n })
        : undefined;
    if (block.hash !== hash || block.timestamp >= terms.end || (next && next.timestamp < terms.end))
      problems.push({
        code: "ClosingBlockWrong",
        message: `Block ${number} of ${client.chain.name} is not the last one before the end.`,
        values: { block: number, chain: client.chain.name },
      });
  }

  const [stated, found] = [new Set(excluded), new Set(await findEvmFailures(chains, published, blocks))];
  for (const [index, { vault }] of entries.entries()) {
    if (isSolana(vault) || stated.has(index + 1) === found.has(index + 1)) continue;
    const values = { vault };
    problems.push(
      found.has(index + 1)
        ? {
            code: "EntrantWronglyKept",
            message: `${vault} held too little at the close, and was kept.`,
            values,
          }
        : {
            code: "EntrantWronglyExcluded",
            message: `${vault} qualified at the close, and was left out.`,
            values,
          },
    );
  }
}

export async function checkDraw(
  chains: Chains,
  { terms }: Published,
  closing: Closing,
  draw: Draw,
  { problems, unchecked }: Findings,
): Promise<void> {
  const client = await chains.evm(terms.chainId);
  if (draw.notary !== notaryCode().address)
    return void problems.push({
      code: "NotaryUnknown",
      message: `The commitment is at ${draw.notary}, which is not Coldmint's Notary.`,
      values: { notary: draw.notary },
    });
  const { first, rivals } = await findCommitments(client, terms, closing);
  const actual = first && (await drawOf(client, first));
  if (!first)
    problems.push({
      code: "EntriesNotCommitted",
      message: "These entries were never committed to on chain.",
    });
  else if (hashOf(actual ?? null) !== hashOf(draw))
    problems.push({
      code: "DrawBlockWrong",
      message: `The draw is not by block ${first.seedBlock}, which the first commitment named.`,
      values: { seedBlock: first.seedBlock },
    });
  if (!rivals.length) return;

  const senders = [...new Set(rivals.map(({ by }) => by))];
  const secondTry = `${firstFew(senders)} also committed to other entries, which would have been a second try`;
  if (terms.drawer || rivals.some(({ by }) => by === first?.by))
    problems.push({ code: "SecondCommitment", message: `${secondTry}.`, values: { senders } });
  else
    unchecked.push({
      code: "SecondCommitmentByUnknownSender",
      message: `${secondTry} if that is the creator. The terms do not say who may draw.`,
      values: { senders },
    });
}

/** For files that have no draw, checks that the chain has none either. */
export async function checkUndrawn(
  chains: Chains,
  { terms }: Published,
  closing: Closing,
  { problems }: Findings,
): Promise<void> {
  const { first } = await findCommitments(await chains.evm(terms.chainId), terms, closing);
  if (first)
    problems.push({
      code: "DrawOmitted",
      message: `Block ${first.seedBlock} decides the draw, and these files leave that out.`,
      values: { seedBlock: first.seedBlock },
    });
}
