import { type Chain, zeroHash } from "viem";
import { getBlock, getCode } from "viem/actions";
import { chainFromConfig } from "../chain/chains.ts";
import { type ChainClient, connect } from "../chain/connect.ts";
import { findReceipt } from "../chain/findReceipt.ts";
import { isLocalChain, LOCAL_CHAIN_ID } from "../chain/local.ts";
import type { Project } from "../config/project.ts";
import type { Drop } from "../drop/types.ts";
import { ColdmintError } from "../errors.ts";
import { getDrop } from "../read/getDrop.ts";
import { exists } from "../storage/files.ts";
import { command, option } from "../wording.ts";
import { openForkStore } from "./forkStore.ts";
import {
  type DeployedContract,
  type DeploymentRecord,
  devStoreOf,
  readRecord,
  recordedChains,
  recordFile,
  type Store,
  storeOf,
} from "./record.ts";

/** A project on one chain. */
export type Workspace = Project & StoreOnChain;

/** A chain, and the store that holds its record. */
export type StoreOnChain = { client: ChainClient; store: Store };

export type DeployedRecord = DeploymentRecord & { drop: DeployedContract };

/** Connects a project to the RPC's chain or, without an RPC, to the public one of the config's chain. */
export async function openWorkspace(project: Project, rpcUrl?: string): Promise<Workspace> {
  const wanted = chainWanted(project);
  const url = rpcUrl ?? wanted?.rpcUrls.default.http[0];
  if (!url)
    throw new ColdmintError(
      `There is no RPC to talk to. Pass ${option("rpcUrl")}, or name a chain in the config.`,
      { code: "NoRpc", option: "rpcUrl" },
    );
  return workspaceOn(project, await connect(url, wanted));
}

/** On a fork, the store is a copy, so that nothing done there reaches the real record. */
export async function workspaceOn(project: Project, client: ChainClient): Promise<Workspace> {
  const { fork, chain } = client;
  const real = await realStoreOn(project, client);
  const store = fork ? await openForkStore(project, real, { client, chainId: chain.id, fork }) : real;
  return { ...project, client, store };
}

async function realStoreOn(project: Project, client: ChainClient): Promise<Store> {
  const wanted = chainWanted(project);
  if (client.chain.id === LOCAL_CHAIN_ID) {
    const genesis = await getBlock(client, { blockNumber: 0n }).catch(() => undefined);
    const store = genesis && devStoreOf(project, genesis.hash);
    if (store && (await exists(store.storage, store.folder))) return store;
  } else if (wanted && wanted.id !== client.chain.id) {
    throw new ColdmintError(
      `The config is for ${wanted.name} (${wanted.id}), and the RPC for ${client.chain.name} (${client.chain.id}). Change one of them.`,
      { code: "RpcForAnotherChain", values: { wanted: wanted.id, actual: client.chain.id }, field: "chain" },
    );
  }
  return storeOf(project);
}

export function chainWanted({ config }: Project): Chain | undefined {
  return config.chain === undefined ? undefined : chainFromConfig(config.chain);
}

/** Reads the recorded drop, after checking that the record and the chain belong together. */
export async function openDeployment(
  workspace: StoreOnChain,
): Promise<{ record: DeployedRecord; drop: Drop }> {
  const { client, store } = workspace;
  const record = await requireDeployed(store, client.chain.id);
  await requireOnChain(workspace, record.drop);
  return { record, drop: await getDrop(client, record.drop) };
}

export async function requireDeployed(store: Store, chainId: number): Promise<DeployedRecord> {
  const record = await readRecord(store, chainId);
  if (record?.drop) return { ...record, drop: record.drop };
  if (record)
    throw new ColdmintError(
      `The deploy to chain ${chainId} did not finish. Run ${command("deploy")} again.`,
      {
        code: "DeployUnfinished",
        values: { chainId },
      },
    );
  const others = await recordedChains(store);
  const hint = others.length
    ? `, or check ${option("rpcUrl")}: there is a record for chain ${others.join(", ")}`
    : "";
  throw new ColdmintError(
    `This drop is not deployed on chain ${chainId}, as far as deployments/ knows. If it is live already, run ${command("adopt <address>")} to rebuild its record. Otherwise, run ${command("deploy")}${hint}.`,
    { code: "NotDeployed", values: { chainId, recordedChains: others } },
  );
}

/** After a reset, another contract can be at the same address, so finding code there is not proof enough. */
export async function requireOnChain(
  { client, store }: StoreOnChain,
  { address, block, blockHash, transaction }: DeployedContract,
): Promise<void> {
  // Just after a deploy, a node may have the receipt and not yet the code.
  const hasCode =
    !!(await getCode(client, { address })) ||
    !!((await findReceipt(client, transaction)) && (await getCode(client, { address })));
  const found = hasCode
    ? await getBlock(client, { blockNumber: BigInt(block) }).catch(() => undefined)
    : undefined;
  // A public chain's RPC may have pruned the block, and that must never stand in the way of a pause.
  const isUnknowable = hasCode && (blockHash === zeroHash || (!found && !isLocalChain(client.chain.id)));
  if (found?.hash === blockHash || isUnknowable || (hasCode && (await findReceipt(client, transaction))))
    return;
  const file = recordFile(store, client.chain.id);
  throw new ColdmintError(
    `${file} records a contract at ${address}, and this chain does not have it. Either the chain was reset, or the RPC is for another network or is behind. If it was reset, delete ${file} and deploy again.`,
    { code: "RecordNotOnChain", values: { file, address } },
  );
}
