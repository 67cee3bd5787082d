import type { Address, Hex } from "viem";
import type { Drop } from "../drop/types.ts";
import type { TargetOptions } from "../project/target.ts";
import type { Workspace } from "../project/workspace.ts";
import type { Reporter } from "../reporter.ts";
import type { Outbox } from "../transaction/Outbox.ts";
import type { JobSigner } from "../transaction/sendTransaction.ts";
import { applyPlan } from "./applyPlan.ts";
import type { Plan } from "./planDeploy.ts";
import { planDeploy } from "./planDeploy.ts";

type Rounds = {
  /** Who will send, for the plan's estimates and checks. */
  sender?: Address;
  outbox?: Outbox;
  /** Looks at a plan, and returns the signer that is to send it, or undefined to stop without sending. */
  approve(plan: Plan, round: { isFirst: boolean }): Promise<JobSigner | undefined>;
  /** Where the progress of sending goes. By default, to the same reporter as the planning's. */
  sendReporter?: Reporter;
};

export type Applied = {
  /** The last plan that was made. */
  plan: Plan;
  /** Missing if a first deploy was not approved. */
  drop?: Drop;
  transactions: Hex[];
  wasCreated: boolean;
};

/**
 * The loop of `deploy` and `dev`, which brings the chain in line with the config. A creation holds only as many stages
 * as fit in one transaction, and then a second round adds the rest.
 */
export async function planAndApply(
  workspace: Workspace,
  options: TargetOptions & Rounds,
  reporter: Reporter,
): Promise<Applied> {
  const { sender, approve, sendReporter = reporter } = options;
  const transactions: Hex[] = [];
  let wasCreated = false;
  for (;;) {
    const plan = await planDeploy(workspace, { ...options, signer: sender }, reporter);
    const signer = await approve(plan, { isFirst: !wasCreated });
    if (!signer) return { plan, drop: plan.drop, transactions, wasCreated };

    const { drop, sent } = await applyPlan(workspace, plan, signer, sendReporter);
    transactions.push(...sent.map(({ hash }) => hash));
    wasCreated ||= !plan.drop;
    if (plan.drop || drop.stages.length >= plan.target.stages.length)
      return { plan, drop, transactions, wasCreated };
    sendReporter.note(
      `The drop is at ${drop.address}. Not all its stages fit in one transaction, so the rest follow.`,
    );
  }
}
