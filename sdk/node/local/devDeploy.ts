// How `dev` brings the drop on its chain in line with the config.

import { type Address, createWalletClient, http } from "viem";
import { anvilAccount } from "../../chain/anvilAccounts.ts";
import { callDevNode } from "../../chain/devNode.ts";
import type { Applied } from "../../deploy/planAndApply.ts";
import { planAndApply } from "../../deploy/planAndApply.ts";
import type { Plan } from "../../deploy/planDeploy.ts";
import type { Drop } from "../../drop/types.ts";
import { pauseChanges } from "../../owner/actions/pause.ts";
import type { Step } from "../../owner/steps.ts";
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
  const { client } = workspace;
  async function approve(plan: Plan, { isFirst }: { isFirst: boolean }): Promise<Signer> {
    if (plan.drop && isFirst)
      for (const line of describeRehearsal(plan.drop, plan.steps)) reporter.note(line);
    if (plan.owner) await fundForGas(client, plan.owner);
    return signerAs(chain, plan.drop && plan.owner);
  }
  const rounds = { sender: anvilAccount(0).address, ensRpcUrl, approve, sendReporter: silent };
  const { plan, drop } = (await planAndApply(workspace, rounds, reporter)) as Required<Applied>;
  for (const { call } of pauseChanges(drop, false)) {
    await sendAs(client, plan.owner as Address, call);
    reporter.note("The live drop is paused. On the fork, claims have been resumed.");
  }
  return { drop, target: plan.target };
}

function describeRehearsal({ address }: Drop, steps: readonly Step[]): string[] {
  return [
    `Rehearsing on the live drop at ${address}, ${steps.length ? "with these changes from the config:" : "which matches the config."}`,
    ...steps.flatMap(({ description, details }) => [
      `  ${description}`,
      ...details.map((line) => `    ${line}`),
    ]),
  ];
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
