import type { Client } from "viem";
import { signerOn } from "../chain/fork.ts";
import type { DeployChecks, Deployment } from "../deploy/deployProject.ts";
import { deployProject } from "../deploy/deployProject.ts";
import type { Session } from "../owner/session.ts";
import { workspaceOn } from "../project/workspace.ts";
import type { ProjectOptions } from "./openProject.ts";
import { openProject } from "./openProject.ts";
import type { WorkOptions } from "./progress.ts";
import { reporterFor } from "./progress.ts";
import { readerOf } from "./readerOf.ts";

export type DeployOptions = WorkOptions & ProjectOptions & DeployChecks & Pick<Session, "dryRun" | "confirm">;

/** Deploys the config's drop with the client's account, or brings it in line. After any interruption, call it again. */
export async function deployDrop(client: Client, options: DeployOptions = {}): Promise<Deployment> {
  const reporter = reporterFor(options);
  const workspace = await workspaceOn(await openProject(options), await readerOf(client));
  const signer = client.account && signerOn(workspace.client, client.account);
  return deployProject(workspace, { ...options, signer, reporter });
}
