// `balanceOf` counts a whole ERC-721 collection, so the holders of some of its ids are checked with `ownerOf`.
import { type Address, type Client, erc721Abi, zeroAddress } from "viem";
import { contractCall } from "../chain/call.ts";
import { tryReadAll } from "../chain/readAll.ts";
import { ColdmintError } from "../errors.ts";
import type { Reporter } from "../reporter.ts";
import { firstFew, formatCount, plural } from "../text.ts";
import { option } from "../wording.ts";
import { add, type Owners } from "./ledger.ts";
import { missingLogsAdvice, type Progress } from "./progressFile.ts";
import type { TokenIds } from "./tokenIds.ts";
import type { Balances, SnapshotOptions } from "./types.ts";

type Count = {
  client: Client;
  progress: Progress;
  ids: TokenIds;
  /** Whether the transfers alone explain every balance. If not, an id may have an owner and be in no log. */
  areLogsComplete: boolean;
  options: SnapshotOptions;
  reporter: Reporter;
};

const READS_AT_ONCE = 1000;
const MAX_UNLOGGED_IDS = 100_000n;

/** Returns how many of the chosen ids each holder has. */
export async function countChosenNfts(count: Count): Promise<Balances> {
  const { progress, ids, options, reporter } = count;
  const { block, ledger } = progress;
  const owners = options.balances === "unchecked" ? ledger.owners : await checkedOwners(count);
  const held = [...owners.values()].filter((owner) => owner !== zeroAddress);
  if (!held.length)
    throw new ColdmintError(
      `None of the chosen ids has an owner at block ${block}. Check ${option("tokenId")} and ${option("block")}.`,
      { code: "SnapshotIdsHaveNoOwner", values: { block }, option: "tokenId" },
    );
  const unowned = ids.size - BigInt(held.length);
  if (unowned)
    reporter.warn({
      message: `Left out ${plural(unowned, "id")} without an owner at block ${block}, of ${formatCount(ids.size)} chosen. Such an id was burned, or not yet minted.`,
      code: "SnapshotSomeIdsHaveNoOwner",
      values: { count: unowned, chosen: ids.size, block },
      option: "tokenId",
    });
  const balances: Balances = new Map();
  for (const owner of held) add(balances, owner, 1n);
  return balances;
}

async function checkedOwners(count: Count): Promise<Owners> {
  const { progress, ids, areLogsComplete, options } = count;
  const logged = progress.ledger.owners;
  const canAskForAll = ids.size <= MAX_UNLOGGED_IDS;
  if (!areLogsComplete && !canAskForAll)
    throw new ColdmintError(
      `This token's transfers do not show every id, so each chosen id must be looked up, and the limit for that is ${formatCount(MAX_UNLOGGED_IDS)}. Narrow ${option("tokenId")}.`,
      { code: "SnapshotTooManyIds", values: { limit: MAX_UNLOGGED_IDS }, option: "tokenId" },
    );
  const asksForAll = canAskForAll && (!areLogsComplete || options.balances === "chain");
  const owners = await readOwners(count, asksForAll ? Array.from(ids, String) : [...logged.keys()]);

  const differing = [...logged].filter(([id, owner]) => owner !== (owners.get(id) ?? zeroAddress));
  if (differing.length && !owners.size)
    throw new ColdmintError(
      `This token does not answer ownerOf for the chosen ids, so their owners cannot be checked. Take them from its logs with ${option("balances", "unchecked")}.`,
      { code: "SnapshotOwnersUncheckable", option: "balances" },
    );
  if (differing.length && options.balances === "logs") {
    const some = differing.slice(0, 5).map(([id]) => id);
    throw new ColdmintError(
      `The transfers do not lead to the chain's owner for ${plural(differing.length, "id")}: ${firstFew(some, differing.length)}. Take the chain's owners with ${option("balances", "chain")}. ${missingLogsAdvice(options.out)}`,
      { code: "SnapshotOwnersDiffer", values: { count: differing.length, ids: some }, option: "balances" },
    );
  }
  return owners;
}

/** An id for which `ownerOf` reverts is left out. */
async function readOwners({ client, progress, options, reporter }: Count, ids: string[]): Promise<Owners> {
  const owners: Owners = new Map();
  for (let at = 0; at < ids.length; at += READS_AT_ONCE) {
    const some = ids.slice(at, at + READS_AT_ONCE);
    const calls = some.map((id) => contractCall(options.token, erc721Abi, "ownerOf", [BigInt(id)]));
    const answers = (await tryReadAll(client, calls, progress.block)) as (Address | undefined)[];
    for (const [position, owner] of answers.entries())
      if (owner) owners.set(some[position] as string, owner.toLowerCase());
    reporter.progress("Checking owners", at + some.length, ids.length);
  }
  return owners;
}
