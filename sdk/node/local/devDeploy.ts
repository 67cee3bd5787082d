// How `dev` brings the drop on its chain in line with the config.
import { type Address, createWalletClient, http } from "viem";
import { anvilAccount } from "../../chain/anvilAccounts.ts";
import { callDevNode } from "../../chain/devNode.ts";
import { applyPlan } from "../../deploy/applyPlan.ts";
import { planDeploy } from "../../deploy/planDeploy.ts";
import type { Drop } from "../../drop/types.ts";
import { pauseChanges } from "../../owner/actions/withdraw.ts";
import type { Target } from "../../project/target.ts";
import { type Reporter, silent } from "../../reporter.ts";
import type { Signer } from "../../transaction/types.ts";
import type { DevChain } from "./devChain.ts";
import { fundForGas, sendAs } from "./sendAs.ts";

/** Creates the drop or, on a fork that has it already, sends the config's pending changes as its owner. */
export async function deployForDev(
  chain: DevChain,
  ensRpcUrl: string | undefined,
  reporter: Reporter,
): Promise<{ drop: Drop; target: Target }> {
  const { workspace } = chain;
  const plan = await planDeploy(workspace, { signer: anvilAccount(0).address, ensRpcUrl }, reporter);
  if (plan.drop) {
    const state = plan.steps.length ? "with these changes from the config:" : "which matches the config.";
    reporter.note(`Rehearsing on the live drop at ${plan.drop.address}, ${state}`);
    for (const { description, details } of plan.steps)
      for (const line of [`  ${description}`, ...details.map((detail) => `    ${detail}`)])
        reporter.note(line);
  }
  if (plan.owner) await fundForGas(workspace.client, plan.owner);
  const { drop } = await applyPlan(workspace, plan, await signerAs(chain, plan.drop && plan.owner), silent);
  for (const { call } of pauseChanges(drop, false)) {
    await sendAs(workspace.client, plan.owner as Address, call);
    reporter.note("The live drop is paused. On the fork, claims have been resumed.");
  }
  // A second round adds the stages that did not fit in the creation.
  return !plan.drop && drop.stages.length < plan.target.stages.length
    ? deployForDev(chain, ensRpcUrl, silent)
    : { drop, target: plan.target };
}

/** The first demo account creates. An owner is impersonated, so a Safe can play too. */
async function signerAs({ anvil, workspace: { client } }: DevChain, owner?: Address): Promise<Signer> {
  if (owner) await callDevNode(client, "anvil_impersonateAccount", owner);
  return createWalletClient({
    account: owner ?? anvilAccount(0),
    chain: client.chain,
    transport: http(anvil.url, { timeout: 60_000 }),
    pollingInterval: 50,
  });
}
