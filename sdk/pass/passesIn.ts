import { type Client, decodeFunctionData, getAbiItem, type Hex, toFunctionSelector } from "viem";
import { getTransaction } from "viem/actions";
import { dropAbi } from "../generated/abis.ts";
import type { ClaimRecord } from "../drop/readClaims.ts";
import { hashPass } from "./signable.ts";
import type { PassLink, PassTerms } from "./types.ts";

const SELECTORS = (["claimWithPass", "claimSigned"] as const).map((name) => toFunctionSelector(getAbiItem({ abi: dropAbi, name })).slice(2));

/**
 * The terms of the passes that a claim spent. The logs hold only their hashes, so they are sought in the transaction,
 * where a contract wallet's call wraps ours. Undefined if they are not there.
 */
export async function passesOf(client: Client, { transaction, passes }: ClaimRecord): Promise<PassTerms[] | undefined> {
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
    // The selector's bytes stood there by chance.
    return [];
  }
}
