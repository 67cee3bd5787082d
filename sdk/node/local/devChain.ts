// The chain that `dev` runs on: an empty one, or a fork of a real one.

import { existsSync, readFileSync, rmdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { toHex } from "viem";
import { getBlock } from "viem/actions";
import { ANVIL_ACCOUNTS } from "../../chain/anvilAccounts.ts";
import { type ChainClient, connect } from "../../chain/connect.ts";
import { callDevNode } from "../../chain/devNode.ts";
import { LOCAL_CHAIN_ID } from "../../chain/local.ts";
import type { Project } from "../../config/project.ts";
import { describeTime } from "../../drop/words.ts";
import { ColdmintError } from "../../errors.ts";
import { forksFolderOf, openForkStore } from "../../project/forkStore.ts";
import { devStoreOf, readRecord, type Store, storeOf } from "../../project/record.ts";
import { chainWanted, requireOnChain, type Workspace, workspaceOn } from "../../project/workspace.ts";
import type { Reporter } from "../../reporter.ts";
import { option } from "../../wording.ts";
import { disk } from "../disk/disk.ts";
import { makeIgnoredFolder, removeAbandoned } from "../disk/leftovers.ts";
import { startForkGateway } from "./forkGateway.ts";
import { type Anvil, startAnvil } from "./startAnvil.ts";

export type DevChainOptions = {
  rpcPort: number;
  /** The chain's first time, in seconds. By default, now. */
  startTime?: number;
  /** The RPC of a chain to fork. It may hold a key. */
  forkUrl?: string;
};

export type DevChain = { anvil: Anvil; workspace: Workspace };

/** What has been started so far, so that the caller can stop it whatever fails next. */
type Servers = { stop(): Promise<void> }[];

/** Steady blocks keep the chain's clock going. */
const MINING = ["--mixed-mining", "--block-time", "2"];
/** This file in a store holds the id of the `dev` process that owns the store. */
const PID_FILE = "dev.pid";

export async function startDevChain(
  project: Project,
  options: DevChainOptions,
  servers: Servers,
  reporter: Reporter,
): Promise<DevChain> {
  for (const parent of [storeOf(project).folder, forksFolderOf(project.folder)]) {
    removeAbandoned(parent, (name) => {
      const file = join(parent, name, PID_FILE);
      return existsSync(file) ? readFileSync(file, "utf8") : undefined;
    });
  }
  const chain = await (options.forkUrl === undefined
    ? startEmpty(project, options, servers)
    : startFork(project, { ...options, forkUrl: options.forkUrl }, servers, reporter));
  const { folder } = chain.workspace.store;
  makeIgnoredFolder(folder);
  await disk.write(join(folder, PID_FILE), String(process.pid));
  return chain;
}

export function removeDevStore({ folder }: Store): void {
  rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  try {
    rmdirSync(dirname(folder));
  } catch {
    // The folder above holds other records too.
  }
}

async function startEmpty(project: Project, options: DevChainOptions, servers: Servers): Promise<DevChain> {
  const anvil = await startAnvil(options.rpcPort, [
    ...(options.startTime ? ["--timestamp", String(options.startTime)] : []),
    ...MINING,
    // The odd gas limit gives each run a genesis block of its own.
    ...["--gas-limit", String(30_000_000 + (process.pid % 1_000_000))],
  ]);
  servers.push(anvil);
  const client = await connect(anvil.url);
  const store = devStoreOf(project, (await getBlock(client, { blockNumber: 0n })).hash);
  return { anvil, workspace: { ...project, client, store } };
}

async function startFork(
  project: Project,
  { forkUrl, rpcPort, startTime }: DevChainOptions & { forkUrl: string },
  servers: Servers,
  reporter: Reporter,
): Promise<DevChain> {
  const gateway = await startForkGateway(forkUrl);
  servers.push(gateway);
  const real = await workspaceOn(project, await connect(gateway.url, chainWanted(project), "forkUrl"));
  const { id: realId, name } = real.client.chain;
  const live = (await readRecord(real.store, realId))?.drop;
  if (live) await requireOnChain(real, live);
  const head = await getBlock(real.client);
  if (startTime !== undefined && startTime <= head.timestamp)
    throw new ColdmintError(
      `${option("time")} must be after ${describeTime(Number(head.timestamp))}, when ${name} made its last block. A fork's clock cannot go back.`,
      { code: "ForkTimeInPast", values: { chain: name, time: Number(head.timestamp) }, option: "time" },
    );

  const anvil = await startAnvil(rpcPort, [
    ...["--fork-url", gateway.url, "--fork-block-number", String(head.number)],
    // With an id of its own, no transaction, pass or order that is signed for the fork is valid on the real chain.
    ...["--chain-id", String(LOCAL_CHAIN_ID)],
    // anvil keys its cache by that id, and would mix up the forks of different chains.
    "--no-storage-caching",
    ...MINING,
  ]);
  servers.push(anvil);
  const local = await connect(anvil.url);
  if (!local.fork)
    throw new ColdmintError(`anvil started without forking. Check ${option("forkUrl")}.`, {
      code: "AnvilDidNotFork",
      option: "forkUrl",
    });
  const fork = { ...local.fork, chainId: realId };
  const client: ChainClient = { ...local, fork };

  // On public chains, thieves have given these well-known accounts code that sweeps whatever they receive.
  await Promise.all(ANVIL_ACCOUNTS.map((account) => callDevNode(client, "anvil_setCode", account, "0x")));
  const time = startTime ?? Math.floor(Date.now() / 1000);
  if (time > (await getBlock(client)).timestamp + 2n) await callDevNode(client, "evm_mine", toHex(time));

  reporter.note(
    `Forked ${name} at block ${head.number}. Nothing that you do here reaches it, or deployments/.`,
  );
  const store = await openForkStore(project, real.store, { client, chainId: LOCAL_CHAIN_ID, fork });
  return { anvil, workspace: { ...project, client, store } };
}
