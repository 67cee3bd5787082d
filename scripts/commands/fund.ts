import { parseAddress } from "../../sdk/chain/addresses.ts";
import { findEarlyReclaim } from "../../sdk/deploy/preflight.ts";
import { fundChanges, requireArrived, requireInStep } from "../../sdk/owner/actions/fund.ts";
import { type Funding, getFunding } from "../../sdk/owner/funding.ts";
import { resolveTarget } from "../../sdk/project/target.ts";
import { openDeployment } from "../../sdk/project/workspace.ts";
import { silent } from "../../sdk/reporter.ts";
import type { SendOptions } from "../support/chainAccess.ts";
import { runOwnerCommand } from "../support/ownerCommand.ts";
import { terminal } from "../support/terminal.ts";

export function run(options: SendOptions & { from?: string }): Promise<void> {
  return runOwnerCommand({ name: "fund" }, options, async ({ workspace, drop, owner, account }) => {
    const target = await resolveTarget(workspace, { ensRpcUrl: options.ensRpcUrl, readOnly: true }, silent);
    async function readFunding(): Promise<Funding | undefined> {
      const now = await openDeployment(workspace);
      return getFunding(workspace.client, target, { drop: now.drop, block: BigInt(now.record.drop.block) });
    }
    const funding = await readFunding();
    if (funding) requireInStep(drop, target);
    for (const warning of findEarlyReclaim(target)) terminal.warn(warning);

    const sender = parseAddress(options.from ?? account?.address ?? owner);
    return {
      changes: await fundChanges(workspace.client, drop, target, funding, sender),
      sender,
      ifNothing: "The drop holds enough for all that can still be claimed.",
      checkOutcome: async () => requireArrived(drop, await readFunding()),
    };
  });
}
