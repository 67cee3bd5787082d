import { type Client, decodeFunctionData, getAbiItem, type Hex, toFunctionSelector } from "viem";
import { getTransaction } from "viem/actions";
import type { ClaimRecord } from "../drop/readClaims.ts";
import { dropAbi } from "../generated/abis.ts";
import { hashPass } from "./signable.ts";
import type { PassLink, PassTerms } from "./types.ts";

const SELECTORS = (["claimWithPass", "claimSigned"] as const).map((name) =>
  toFunctionSelector(getAbiItem({ abi: dropAbi, name })).slice(2),
);

/**
 * Returns the terms of the passes that a claim used, or undefined if they cannot be found. The logs hold only their
 * hashes, so this searches the calldata, in which a contract wallet may have wrapped the claim.
 */
export async function passesOf(
  client: Client,
  { transaction, passes }: ClaimRecord,
): Promise<PassTerms[] | undefined> {
  const { input } = await getTransaction(client, { hash: transaction });
  const found = new Map<Hex, PassTerms>();
  for (const { index } of input.matchAll(new RegExp(SELECTORS.join("|"), "g"))) {
    for (const { pass } of linksIn(`0x${input.slice(index)}`)) found.set(hashPass(pass), pass);
  }
  const terms = passes.flatMap((hash) => found.get(hash) ?? []);
  return terms.length === passes.length ? terms : undefined;
}

function linksIn(data: Hex): readonly PassLink[] {
  try {
    const call = decodeFunctionData({ abi: dropAbi, data });
    if (call.functionName === "claimWithPass") return call.args[1];
    return call.functionName === "claimSigned" ? call.args[0].flatMap(({ passes }) => passes) : [];
  } catch {
    // These bytes matched the selector by chance.
    return [];
  }
}
