import { zeroAddress } from "viem";
import type { Drop } from "../drop/types.ts";
import { ColdmintError, linesOf } from "../errors.ts";
import { resolveTarget, type Target } from "../project/target.ts";
import type { DeployedRecord, Workspace } from "../project/workspace.ts";
import { silent } from "../reporter.ts";
import { findChanges } from "./findChanges.ts";
import { registryOf } from "./planDeploy.ts";

/** What `deploy` would change or refuse, in words. `target` is missing if the config's files cannot be read. */
export async function findDrift(
  workspace: Workspace,
  record: DeployedRecord,
  drop: Drop,
  ensRpcUrl?: string,
): Promise<{ drift: string[]; target?: Target }> {
  let target: Target;
  try {
    target = await resolveTarget(workspace, { ensRpcUrl, readOnly: true }, silent);
  } catch (error) {
    // A list that is half edited must not hide the state of a running sale.
    if (!(error instanceof ColdmintError)) throw error;
    return { drift: [linesOf(error, "The config cannot be compared: ").join(" ")] };
  }
  const registry = registryOf(target, record) ?? zeroAddress;
  const { changes, conflicts } = await findChanges(workspace, target, record.drop, drop, registry);
  const described = changes.map(({ description, details }) => [description, ...details].join("; "));
  return { drift: [...conflicts.map(({ message }) => message), ...described], target };
}
