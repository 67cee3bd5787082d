// What every command that sends the owner's transactions shares: show, check, ask, and then send or hand to a Safe.
import type { Account, Address, TransactionReceipt } from "viem";
import { isSafe } from "../../sdk/chain/isSafe.ts";
import type { SentStep } from "../../sdk/deploy/applyPlan.ts";
import { getOwners } from "../../sdk/deploy/findChanges.ts";
import { sendCall } from "../../sdk/drop/sendCall.ts";
import type { Drop } from "../../sdk/drop/types.ts";
import { skippedPayees } from "../../sdk/owner/actions/withdraw.ts";
import type { Change } from "../../sdk/owner/changes.ts";
import { describeSteps, estimateChanges, requireSender, summarizeSteps } from "../../sdk/owner/steps.ts";
import { writeSafeBatch } from "../../sdk/owner/writeSafeBatch.ts";
import { openDeployment, requireDeployed, type Workspace } from "../../sdk/project/workspace.ts";
import { projectLockFile } from "../../sdk/transaction/journal.ts";
import type { Outbox } from "../../sdk/transaction/Outbox.ts";
import { accountFor, linkTo, type SendOptions, signerFor, workspaceFor } from "./chainAccess.ts";
import { runJob } from "./jobs.ts";
import { confirm, printResult, say, terminal } from "./terminal.ts";

type OwnerContext = {
  workspace: Workspace;
  drop: Drop;
  owner: Address;
  pendingOwner: Address;
  account?: Account;
  /** What an interrupted run of the same command got confirmed. */
  recovered: TransactionReceipt[];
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
};

type OwnerJob = {
  name: string;
  /** The options that make one run of the command differ from another. */
  details?: unknown;
  /** Whether it may run while another command holds the project's lock. */
  isUrgent?: boolean;
};

type Intend = (context: OwnerContext) => Intent | Promise<Intent>;

export async function runOwnerCommand(
  { name, details, isUrgent }: OwnerJob,
  options: SendOptions,
  intend: Intend,
): Promise<void> {
  const workspace = await workspaceFor(options);
  const { client, folder, store } = workspace;
  const { address, blockHash } = (await requireDeployed(store, client.chain.id)).drop;
  const account = await accountFor(options);
  const lockFile = isUrgent ? undefined : projectLockFile(folder, client.chain.id);
  await runJob(
    options,
    { client, account, name, details: [address, blockHash, details], lockFile },
    (outbox) => planAndSend(options, { workspace, account, outbox }, intend),
  );
}

async function planAndSend(
  options: SendOptions,
  { workspace, account, outbox }: { workspace: Workspace; account?: Account; outbox?: Outbox },
  intend: Intend,
): Promise<void> {
  const { client } = workspace;
  const { drop } = await openDeployment(workspace);
  const [owner, pendingOwner] = await getOwners(workspace, drop);
  const recovered = outbox?.recovered.map(({ receipt }) => receipt) ?? [];
  const warnOfSkippedPayees = ({ logs }: TransactionReceipt): void => {
    for (const warning of skippedPayees(drop, logs)) terminal.warn(warning);
  };
  recovered.forEach(warnOfSkippedPayees);
  const intent = await intend({ workspace, drop, owner, pendingOwner, account, recovered });
  const { changes, ifNothing, sender = owner, followUp, checkOutcome } = intent;
  const result = {
    address: drop.address,
    transactions: [] as string[],
    recovered: recovered.length ? recovered.map(({ transactionHash }) => transactionHash) : undefined,
  };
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
    const receipt = await sendCall({ ...signer, outbox }, drop, call, {
      label: description,
      onSent: (hash) => say(`Sent ${hash}`),
    });
    sent.push({ description, hash: receipt.transactionHash });
    warnOfSkippedPayees(receipt);
  }
  try {
    for (const change of changes) await send(change);
    if (followUp) {
      const last = await followUp();
      await outbox?.reserveNonce();
      await send(last);
    }
  } catch (error) {
    const advice = `The transactions above were confirmed. Run the same command again${followUp ? " at once" : ""}, and it goes on from there.`;
    if (sent.length) say([...done(), advice].join("\n"));
    throw error;
  }
  await checkOutcome?.();
  printResult(options, { ...result, transactions: sent.map(({ hash }) => hash) }, done());
}
