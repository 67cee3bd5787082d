// The workflow of every owner's action: plan, simulate, show, ask, and then send or write a batch for a Safe.

import type { Address, Hex, TransactionReceipt } from "viem";
import { isSafe } from "../chain/isSafe.ts";
import type { Drop } from "../drop/types.ts";
import type { Workspace } from "../project/workspace.ts";
import { openDeployment, requireDeployed } from "../project/workspace.ts";
import type { Reporter } from "../reporter.ts";
import { runJob, warnOfInterruptedJobs } from "../transaction/runJob.ts";
import type { JobSigner } from "../transaction/sendTransaction.ts";
import type { Change } from "./changes.ts";
import { getOwners } from "./getOwners.ts";
import type { SentStep, Session } from "./session.ts";
import { requireConfirmed, sendChange } from "./session.ts";
import type { PlannedStep } from "./steps.ts";
import { describeSteps, estimateChanges, requireSender, summarizeSteps } from "./steps.ts";
import type { ActionPlan, OwnerAction } from "./types.ts";
import { writeSafeBatch } from "./writeSafeBatch.ts";

export type ActionResult = {
  /** "planned" is a dry run. "proposed" wrote `safeBatches`, since the sender is a Safe. */
  outcome: "unchanged" | "planned" | "proposed" | "sent";
  address: Address;
  plan: PlannedStep[];
  sent: SentStep[];
  /** The transactions that an interrupted run of the same action got confirmed. */
  recovered: Hex[];
  safeBatches?: string[];
  /** Why there was nothing to do, the plan of a dry run, or what to do with the batches. */
  lines: string[];
};

/** After any interruption, call it again: it finds out what was sent, and sends only the rest. */
export async function runOwnerAction(
  workspace: Workspace,
  action: OwnerAction,
  session: Session,
): Promise<ActionResult> {
  const { client, store } = workspace;
  const { signer, reporter } = session;
  if (session.dryRun) {
    await warnOfInterruptedJobs(workspace, client, reporter);
    return planAndSend(workspace, action, session);
  }
  const { address, blockHash } = (await requireDeployed(store, client.chain.id)).drop;
  const job = {
    name: action.name,
    details: [address, blockHash, action.details],
    locksProject: !action.isUrgent,
  };
  return runJob(workspace, { ...job, client, signer, reporter }, async (outbox) => {
    await outbox.reserveNonce();
    return planAndSend(
      workspace,
      action,
      { ...session, signer: signer && { ...signer, outbox } },
      outbox.recovered.map(({ receipt }) => receipt),
    );
  });
}

async function planAndSend(
  workspace: Workspace,
  action: OwnerAction,
  session: Session,
  recovered: TransactionReceipt[] = [],
): Promise<ActionResult> {
  const { client, store } = workspace;
  const { signer, reporter, dryRun } = session;
  const { drop, record } = await openDeployment(workspace);
  const [owner, pendingOwner] = await getOwners(client, drop);
  const account = signer?.account.address;
  const creationBlock = BigInt(record.drop.block);
  const context = {
    project: workspace,
    client,
    reporter,
    dryRun,
    drop,
    creationBlock,
    owner,
    pendingOwner,
    account,
    recovered,
  };
  const plan = await action.plan(context);
  const { changes, ifNothing, sender = owner, inspectReceipt = () => [] } = plan;
  for (const warning of recovered.flatMap(inspectReceipt)) reporter.warn(warning);

  const steps = await estimateChanges(client, drop, sender, changes);
  const result = {
    address: drop.address,
    plan: summarizeSteps(steps),
    sent: [],
    recovered: recovered.map(({ transactionHash }) => transactionHash),
  };
  if (!steps.length) return { ...result, outcome: "unchanged", lines: ifNothing ? [ifNothing] : [] };
  const lines = await describeSteps(client, steps);
  if (dryRun) return { ...result, outcome: "planned", lines };

  session.onPlan?.(lines);
  if (account !== sender && (await isSafe(client, sender))) {
    const batch = await writeSafeBatch(store, { chainId: client.chain.id, safe: sender }, steps);
    return { ...result, outcome: "proposed", safeBatches: batch.files, lines: batch.lines };
  }
  const payer = await requireSender(client, signer, sender, steps);
  await requireConfirmed(session, steps, lines);
  const sent = await sendAll(payer, drop, plan, reporter);
  await plan.checkOutcome?.();
  return { ...result, outcome: "sent", sent, lines: [] };
}

async function sendAll(
  signer: JobSigner,
  drop: Drop,
  { changes, followUp, inspectReceipt }: ActionPlan,
  reporter: Reporter,
): Promise<SentStep[]> {
  const sent: SentStep[] = [];
  async function send(change: Change): Promise<void> {
    const receipt = await sendChange(signer, drop, change, reporter);
    sent.push({ description: change.description, hash: receipt.transactionHash });
    for (const warning of inspectReceipt?.(receipt) ?? []) reporter.warn(warning);
  }
  try {
    for (const change of changes) await send(change);
    if (followUp) {
      const last = await followUp();
      await signer.outbox?.reserveNonce();
      await send(last);
    }
  } catch (error) {
    const done = sent.map(({ description, hash }) => `Done: ${description}. ${hash}`);
    const advice = `The transactions above were confirmed. Run the same command again${followUp ? " at once" : ""}, and it goes on from there.`;
    if (done.length) for (const line of [...done, advice]) reporter.note(line);
    throw error;
  }
  return sent;
}
