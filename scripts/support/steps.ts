// What every command that sends the owner's transactions shares: show, check, ask, and then send or hand to a Safe.
import type { Account, Address } from "viem";
import { isSafe } from "../../sdk/chain/isSafe.ts";
import type { SentStep } from "../../sdk/deployment/applyPlan.ts";
import type { Change } from "../../sdk/deployment/changes.ts";
import { getOwners } from "../../sdk/deployment/findChanges.ts";
import { skippedPayees } from "../../sdk/deployment/ownerActions.ts";
import {
  describeSteps,
  estimateChanges,
  requireSender,
  summarizeSteps,
} from "../../sdk/deployment/ownerSteps.ts";
import { openDeployment, type Workspace } from "../../sdk/deployment/workspace.ts";
import { writeSafeBatch } from "../../sdk/deployment/writeSafeBatch.ts";
import { sendCall } from "../../sdk/drop/sendCall.ts";
import type { Drop } from "../../sdk/drop/types.ts";
import { accountFor, linkTo, type SendOptions, signerFor, workspaceFor } from "./chainAccess.ts";
import { confirm, printResult, say, terminal } from "./terminal.ts";

type OwnerContext = {
  workspace: Workspace;
  drop: Drop;
  owner: Address;
  pendingOwner: Address;
  account?: Account;
};

/** What an owner command wants done. */
type Intent = {
  changes: Change[];
  ifNothing?: string;
  /** By default, the owner. */
  sender?: Address;
  /** A last change that can be made only once the others are through. They must announce it. */
  followUp?(): Promise<Change>;
  /** Throws if it was all in vain. */
  checkOutcome?(): Promise<void>;
  /** What to do if only some were sent. By default, to ask for the rest. */
  ifInterrupted?: string;
};

export async function runOwnerCommand(
  options: SendOptions,
  intend: (context: OwnerContext) => Intent | Promise<Intent>,
): Promise<void> {
  const workspace = await workspaceFor(options);
  const { client } = workspace;
  const { drop } = await openDeployment(workspace);
  const [owner, pendingOwner] = await getOwners(workspace, drop);
  const account = await accountFor(options);
  const {
    changes,
    ifNothing,
    sender = owner,
    followUp,
    checkOutcome,
    ifInterrupted = "When you try again, ask only for the rest.",
  } = await intend({ workspace, drop, owner, pendingOwner, account });
  const result = { address: drop.address, transactions: [] as string[] };
  if (!changes.length) return printResult(options, result, [ifNothing, "Nothing was sent."]);

  const steps = await estimateChanges(client, drop, sender, changes);
  const plan = await describeSteps(client, steps);
  if (options.dryRun)
    return printResult(options, { ...result, plan: summarizeSteps(steps) }, [
      ...plan,
      "This was a dry run: nothing was sent.",
    ]);
  say(plan.join("\n"));
  if (account?.address !== sender && (await isSafe(client, sender))) {
    const { file, files, lines } = writeSafeBatch(workspace, sender, steps);
    return printResult(options, { ...result, safeBatch: file, safeBatches: files }, lines);
  }

  const signer = await requireSender(client, signerFor(client, account), sender, steps);
  await confirm(options);
  const sent: SentStep[] = [];
  const done = (): string[] =>
    sent.map(({ description, hash }) => `Done: ${description}. ${linkTo(client, "tx", hash)}`);
  async function send({ description, details, call }: Change): Promise<void> {
    terminal.step(description, details);
    const receipt = await sendCall(signer, drop, call, (hash) => say(`Sent ${hash}`)).catch(
      (error: unknown) => {
        if (sent.length) say([...done(), `That much stands. ${ifInterrupted}`].join("\n"));
        throw error;
      },
    );
    sent.push({ description, hash: receipt.transactionHash });
    for (const warning of skippedPayees(drop, receipt.logs)) say(`Warning: ${warning}`);
  }
  for (const change of changes) await send(change);
  if (followUp) await send(await followUp());
  await checkOutcome?.();
  printResult(options, { ...result, transactions: sent.map(({ hash }) => hash) }, done());
}
