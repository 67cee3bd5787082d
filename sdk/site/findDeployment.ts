import type { Chain } from "viem";
import { chainById } from "../chain/chains.ts";
import type { ChainClient } from "../chain/connect.ts";
import { requireOwnChainId } from "../chain/fork.ts";
import type { Project } from "../config/project.ts";
import type { Drop } from "../drop/types.ts";
import { ColdmintError } from "../errors.ts";
import { recordedChains, type Store, storeOf } from "../project/record.ts";
import {
  chainWanted,
  type DeployedRecord,
  openDeployment,
  requireDeployed,
  workspaceOn,
} from "../project/workspace.ts";
import { command, option } from "../wording.ts";

/** `drop` is there only if the chain was read. */
type Deployment = { chain: Chain; store: Store; record: DeployedRecord; drop?: Drop };

/** The deployment that a site is for: the one on the client's chain or, without a client, the one in the records. */
export async function findDeployment(project: Project, client?: ChainClient): Promise<Deployment> {
  if (!client) return fromRecords(project);
  const workspace = await workspaceOn(project, client);
  requireOwnChainId(client, "its site would look for the rehearsal's drop on the real chain");
  return { chain: client.chain, store: workspace.store, ...(await openDeployment(workspace)) };
}

async function fromRecords(project: Project): Promise<Deployment> {
  const store = storeOf(project);
  const chainIds = await recordedChains(store);
  if (chainIds[0] === undefined)
    throw new ColdmintError(
      `This drop is not deployed yet. Run ${command("deploy")}. If it is live already, run ${command("adopt <address>")} to rebuild its record.`,
      { code: "SiteDropNotDeployed" },
    );
  const wanted = chainWanted(project);
  if (!wanted && chainIds.length > 1)
    throw new ColdmintError(
      `This drop is deployed on several chains. Choose one with ${option("rpcUrl")}, or with chain in the config.`,
      { code: "SiteChainAmbiguous", values: { chainIds }, field: "chain" },
    );
  const chain = wanted ?? chainById(chainIds[0]);
  return { chain, store, record: await requireDeployed(store, chain.id) };
}
