// What is done on a fork is recorded in a copy of `deployments/`, one for each run of the fork.
import { constants, cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import type { Client } from "viem";
import { getBlock, getCode } from "viem/actions";
import { isUnreachable } from "../chain/failures.ts";
import { findReceipt } from "../chain/findReceipt.ts";
import type { Fork } from "../chain/fork.ts";
import { isLocalChain } from "../chain/local.ts";
import { replaceFolder } from "../node/disk/atomic.ts";
import { makeIgnoredFolder } from "../node/disk/leftovers.ts";
import {
  type DeployedContract,
  type DeploymentRecord,
  readRecord,
  recordedChains,
  type Store,
  writeRecord,
} from "./record.ts";

type Forked = { client: Client; chainId: number; fork: Fork };

const CONTRACTS = ["drop", "registry", "worldRegistry", "deployer"] as const;

export function forksFolderOf(projectFolder: string): string {
  return join(projectFolder, ".coldmint", "forks");
}

/** The fork's own store. On first use it gets what `real` records of the chain, up to the block that was forked. */
export async function openForkStore(projectFolder: string, real: Store, forked: Forked): Promise<Store> {
  const folder = join(forksFolderOf(projectFolder), forked.fork.id.slice(2, 18));
  if (existsSync(folder)) return { folder };

  const record = await findInherited(real, forked);
  makeIgnoredFolder(forksFolderOf(projectFolder));
  // Another command may have got there first, and may have added to its copy since.
  if (existsSync(folder)) return { folder };
  await replaceFolder(folder, (draft) => {
    if (!record) return;
    for (const name of ["lists", "sources"]) {
      const from = join(real.folder, name);
      // A link is followed, or else writing to the copy would change the original.
      const how = { recursive: true, dereference: true, mode: constants.COPYFILE_FICLONE };
      if (existsSync(from)) cpSync(from, join(draft, name), how);
    }
    writeRecord({ folder: draft }, { ...record, chainId: forked.chainId });
  });
  return { folder };
}

/** A fork with a local id may not say which chain it copied. Then the record is the one whose contracts it has. */
async function findInherited(real: Store, { client, fork }: Forked): Promise<DeploymentRecord | undefined> {
  for (const chainId of isLocalChain(fork.chainId) ? recordedChains(real) : [fork.chainId]) {
    const stored = readRecord(real, chainId);
    if (!stored) continue;
    // A creation that is under way belongs to the real chain, and a fork must not finish it.
    const record = { ...stored, pending: undefined };
    for (const name of CONTRACTS) {
      const contract = stored[name];
      if (contract && !(await isOnFork(client, fork, contract))) record[name] = undefined;
    }
    if (record.drop) return record;
    if (CONTRACTS.some((name) => record[name])) return { ...record, stages: {}, lists: [] };
  }
  return undefined;
}

/** One key gives the same addresses on every chain, so code at the address is not proof enough. */
async function isOnFork(client: Client, fork: Fork, contract: DeployedContract): Promise<boolean> {
  const { address, block, blockHash, transaction } = contract;
  if (BigInt(block) > fork.block || !(await getCode(client, { address }))) return false;
  const found = await getBlock(client, { blockNumber: BigInt(block) }).catch((error: unknown) => {
    if (isUnreachable(error)) throw error;
  });
  // The RPC behind the fork may have pruned the block, and a reorg may have moved the creation to another.
  return !found || found.hash === blockHash || !!(await findReceipt(client, transaction));
}
