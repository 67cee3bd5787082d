import { join, relative } from "pathe";
import type { Address, Hex } from "viem";
import { ColdmintError } from "../errors.ts";
import { readText, writeJson } from "../storage/files.ts";
import type { Folder } from "../storage/types.ts";
import { parseStored } from "../stored.ts";
import { command, option } from "../wording.ts";

/** What a creation leaves behind for `verify`, and for comparing later configs. */
export type Creation = {
  transaction: Hex;
  constructorArguments: Hex;
  /** The file under `sources/` with the compiler's input. A clone has none. */
  source?: string;
  /** A drop only. Without it, the drop is standalone, and created a `Passes` contract of its own. */
  form?: "clone" | "standalone";
  /** The source of that contract. */
  passesSource?: string;
  /** The shared code that the drop runs. */
  shared?: { address: Address; constructorArguments: Hex; source: string }[];
  /** The settings that cannot change, by their path in the config. */
  fixed: Record<string, string>;
};

/** If `adopt` could not find the creation, `transaction` is zero, `block` is a lower bound, and `blockHash` may be zero. */
export type DeployedContract = Creation & { address: Address; block: string; blockHash: Hex };

/** A creation that may have been sent. Its attempts have one nonce or, from a wallet, one salt. So at most one is mined. */
export type PendingCreation = {
  contract: "drop" | "registry" | "worldRegistry" | "deployer";
  from: Address;
  nonce: number;
  /** With a salt, each attempt knows its address, and its `transaction` is zero. */
  attempts: (Creation & { address?: Address })[];
  salt?: Hex;
  /** With a salt: the block before the first attempt. */
  fromBlock?: string;
};

/** `deployments/<chain id>.json` */
export type DeploymentRecord = {
  version: number;
  chainId: number;
  drop?: DeployedContract;
  /** Only if the config asked for a new one. */
  registry?: DeployedContract;
  /** Only with `delegation.world`. */
  worldRegistry?: DeployedContract;
  /** Only if the chain lacks the usual CREATE2 deployer. */
  deployer?: DeployedContract;
  pending?: PendingCreation;
  /** What `site` needs to work without an RPC. */
  token: { name: string; decimals: number; priceDecimals: number };
  /** The stages' numbers, by name. */
  stages: Record<string, number>;
  /** Every list that was ever live, or about to be. Its files are in `lists/<root>/`. `reader` is the last
   * `READER_VERSION` that gave it, by default 1. */
  lists: { stage: string; root: Hex; reader?: number }[];
};

/** The folder of a project's records, lists and sources. */
export type Store = Folder;

export function storeOf({ storage, folder }: Folder): Store {
  return { storage, folder: join(folder, "deployments") };
}

/** `dev` keeps its short-lived chain's records apart, so that it never touches a real one. */
export function devStoreOf(project: Folder, genesisHash: Hex): Store {
  return { ...storeOf(project), folder: join(storeOf(project).folder, `.dev-${genesisHash.slice(2, 14)}`) };
}

/** The record's path as a message shows it. */
export function recordFile({ folder }: Store, chainId: number): string {
  return relative(".", join(folder, `${chainId}.json`));
}

export function listFolder({ folder }: Store, root: Hex): string {
  return join(folder, "lists", root);
}

export function sourceFile({ folder }: Store, source: string): string {
  return join(folder, "sources", source);
}

export async function recordedChains({ storage, folder }: Store): Promise<number[]> {
  const names = (await storage.list(folder)).map(({ name }) => name).sort();
  return names.filter((name) => /^\d+\.json$/.test(name)).map((name) => Number.parseInt(name, 10));
}

export async function readRecord(store: Store, chainId: number): Promise<DeploymentRecord | undefined> {
  const text = await readText(store.storage, join(store.folder, `${chainId}.json`));
  if (text === undefined) return undefined;
  const file = recordFile(store, chainId);
  const fix = `Restore it from version control or a backup, or move it away and run ${command("adopt <address>")}: without it, deploy would make a second contract.`;
  const record = parseStored<DeploymentRecord>(text, file, fix);
  if (!Array.isArray(record.lists) || !record.token || (record.drop && !record.drop.address))
    throw new ColdmintError(`${file} is damaged. ${fix}`, { code: "RecordDamaged", values: { file } });
  if (record.chainId !== chainId) {
    throw new ColdmintError(
      `${file} is a record for another chain: ${record.chainId}, not ${chainId}. Name it ${record.chainId}.json, or check ${option("rpcUrl")}.`,
      {
        code: "RecordForAnotherChain",
        values: { file, recorded: record.chainId, chainId },
        option: "rpcUrl",
      },
    );
  }
  return record;
}

export function writeRecord({ storage, folder }: Store, record: DeploymentRecord): Promise<void> {
  return writeJson(storage, join(folder, `${record.chainId}.json`), record);
}
