// What is done on a fork is recorded in a copy of `deployments/`, one for each run of the fork.

import { join } from "pathe";
import type { Client } from "viem";
import { getBlock, getCode } from "viem/actions";
import { isUnreachable } from "../chain/failures.ts";
import { findReceipt } from "../chain/findReceipt.ts";
import type { Fork } from "../chain/fork.ts";
import { isLocalChain } from "../chain/local.ts";
import { copyTree, exists, ignoreInGit, subfolderOf } from "../storage/files.ts";
import type { Folder } from "../storage/types.ts";
import { toJson } from "../text.ts";
import {
  type DeployedContract,
  type DeploymentRecord,
  readRecord,
  recordedChains,
  type Store,
} from "./record.ts";

type Forked = { client: Client; chainId: number; fork: Fork };

const CONTRACTS = ["drop", "registry", "worldRegistry", "deployer"] as const;

export function forksFolderOf(projectFolder: string): string {
  return join(projectFolder, ".coldmint", "forks");
}

/** The fork's own store. On first use it gets what `real` records of the chain, up to the block that was forked. */
export async function openForkStore(project: Folder, real: Store, forked: Forked): Promise<Store> {
  const { storage } = project;
  const forks = forksFolderOf(project.folder);
  const store = { storage, folder: join(forks, forked.fork.id.slice(2, 18)) };
  if (await exists(storage, store.folder)) return store;

  const record = await findInherited(real, forked);
  await ignoreInGit({ storage, folder: forks });
  // Another command may have got there first, and may have added to its copy since.
  if (await exists(storage, store.folder)) return store;
  await storage.writeFolder(store.folder, async (sink) => {
    if (!record) return;
    for (const name of ["lists", "sources"])
      await copyTree({ storage, folder: join(real.folder, name) }, subfolderOf(sink, name));
    await sink.add(`${forked.chainId}.json`, `${toJson({ ...record, chainId: forked.chainId })}\n`);
  });
  return store;
}

/** A fork with a local id may not say which chain it copied. Then the record is the one whose contracts it has. */
async function findInherited(real: Store, { client, fork }: Forked): Promise<DeploymentRecord | undefined> {
  for (const chainId of isLocalChain(fork.chainId) ? await recordedChains(real) : [fork.chainId]) {
    const stored = await readRecord(real, chainId);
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
