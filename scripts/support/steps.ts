// What every command that sends the owner's transactions shares: show, check, ask, and then send or hand to a Safe.
import { existsSync } from "node:fs";
import { join, relative } from "node:path";
import type { Account, Address } from "viem";
import type { ChainClient } from "../../sdk/chain/connect.ts";
import { isSafe } from "../../sdk/chain/isSafe.ts";
import type { SentStep } from "../../sdk/deployment/applyPlan.ts";
import { type Change, getOwners } from "../../sdk/deployment/findChanges.ts";
import { skippedPayees } from "../../sdk/deployment/ownerActions.ts";
import { estimateChanges, estimateCost, requireBalance, type Step } from "../../sdk/deployment/ownerSteps.ts";
import { inBatches, safeBatch } from "../../sdk/deployment/safeBatch.ts";
import { openDeployment, type Workspace } from "../../sdk/deployment/workspace.ts";
import { coinOf } from "../../sdk/drop/getDrop.ts";
import { type Signer, sendCall } from "../../sdk/drop/sendCall.ts";
import type { Drop } from "../../sdk/drop/types.ts";
import { describeAmount } from "../../sdk/drop/words.ts";
import { ColdmintError } from "../../sdk/errors.ts";
import { replaceJson } from "../../sdk/files/atomic.ts";
import { formatCount, plural } from "../../sdk/text.ts";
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

export async function describeSteps(client: ChainClient, steps: readonly Step[]): Promise<string[]> {
  const cost = describeAmount(coinOf(client), await estimateCost(client, steps));
  return [
    `On ${client.chain.name} (chain ${client.chain.id}):`,
    ...steps.flatMap(({ description, details, gas }, at) => [
      `  ${at + 1}. ${description} (${formatCount(gas)} gas)`,
      ...details.map((detail) => `       ${detail}`),
    ]),
    `${plural(steps.length, "transaction")}, about ${cost} at the current gas price.`,
  ];
}

export function stepsAsJson(steps: readonly Step[]): object[] {
  return steps.map(({ description, details, gas, call }) => ({
    description,
    details,
    gas,
    to: call?.to,
    data: call?.data,
  }));
}

/** The signer for steps that `sender` must send, once it is certain that it can pay for them. */
export async function requireSigner(
  client: ChainClient,
  account: Account | undefined,
  sender: Address | undefined,
  steps: readonly Step[],
): Promise<Signer> {
  const signer = signerFor(client, account);
  if (sender && signer.account.address !== sender) {
    throw new ColdmintError(
      `Nothing was sent. Only ${sender} can do this, and the ${signer.account.type === "local" ? "key is for" : "wallet is on"} ${signer.account.address}. Use the owner's key.`,
    );
  }
  await requireBalance(client, signer.account.address, steps);
  return signer;
}

/** Writes the steps for a Safe's signers, under names that replace no earlier batch. `file` is the first. */
export function writeSafeBatch(
  { client, store }: Workspace,
  safe: Address,
  steps: readonly Step[],
): { file: string; files: string[]; lines: string[] } {
  let number = 1;
  const files = inBatches(steps).map((batch) => {
    let file: string;
    do file = relative(".", join(store.folder, `safe-batch-${client.chain.id}-${number++}.json`));
    while (existsSync(file));
    const description = batch.map((step) => step.description).join("; ");
    const calls = batch.flatMap(({ call }) => call ?? []);
    replaceJson(file, safeBatch(client.chain.id, safe, description, calls));
    return file;
  });
  const advice =
    files.length > 1
      ? "This is too much for one transaction. Load these files into its Transaction Builder one at a time, in order, and have each signed:"
      : "Load this file into its Transaction Builder, and have it signed:";
  return {
    file: files[0] as string,
    files,
    lines: [`${safe} is a Safe, so nothing was sent. ${advice}`, ...files],
  };
}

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
    return printResult(options, { ...result, plan: stepsAsJson(steps) }, [
      ...plan,
      "This was a dry run: nothing was sent.",
    ]);
  say(plan.join("\n"));
  if (account?.address !== sender && (await isSafe(client, sender))) {
    const { file, files, lines } = writeSafeBatch(workspace, sender, steps);
    return printResult(options, { ...result, safeBatch: file, safeBatches: files }, lines);
  }

  const signer = await requireSigner(client, account, sender, steps);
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
