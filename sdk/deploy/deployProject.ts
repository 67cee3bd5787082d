import { basename } from "node:path";
import type { Address, Client, Hex } from "viem";
import { signerOn } from "../chain/fork.ts";
import { isSafe } from "../chain/isSafe.ts";
import type { Drop } from "../drop/types.ts";
import { ColdmintError } from "../errors.ts";
import { withLock } from "../node/disk/lock.ts";
import { openProject, type ProjectOptions } from "../node/openProject.ts";
import { reporterFor, type WorkOptions } from "../node/progress.ts";
import { readerOf } from "../node/readerOf.ts";
import { describeFunding, type Funding, getFunding } from "../owner/funding.ts";
import { checkPlannedMetadata } from "../owner/metadata/collection.ts";
import { describeSteps, type PlannedStep, requireSender, summarizeSteps } from "../owner/steps.ts";
import { writeSafeBatch } from "../owner/writeSafeBatch.ts";
import { type Workspace, workspaceOn } from "../project/workspace.ts";
import { journalIn, projectLockFile } from "../transaction/journal.ts";
import { Outbox, type OutboxOptions } from "../transaction/Outbox.ts";
import type { JobSigner } from "../transaction/sendTransaction.ts";
import type { Signer } from "../transaction/types.ts";
import { applyPlan, saveProgress } from "./applyPlan.ts";
import { checkSiteFor } from "./checkSiteFor.ts";
import { findRereadLists } from "./findRereadLists.ts";
import { type Granting, grantMintRight } from "./grantMintRight.ts";
import { type Costs, describeCosts } from "./planCreation.ts";
import { planDeploy } from "./planDeploy.ts";
import { refuseSecondDrop } from "./refuseSecondDrop.ts";

export type DeployOptions = WorkOptions &
  ProjectOptions & {
    /** Only plans. It sends nothing, writes no record, and needs no account. */
    dryRun?: boolean;
    /** Asked before anything is sent. Anything but `true` ends the deploy with an error. */
    confirm?(plan: { steps: PlannedStep[]; lines: string[] }): boolean | Promise<boolean>;
    ensRpcUrl?: string;
    skipMetadataCheck?: boolean;
    skipSiteCheck?: boolean;
    acceptNewReading?: boolean;
    /** Creates a drop although `site.url` already serves a live one on this chain. */
    allowSecondDrop?: boolean;
    /** @internal */
    workspace?: Workspace;
    /** @internal */
    confirmNeverSent?: OutboxOptions["confirmNeverSent"];
    /** @internal Shows the plan before it is checked against the key. */
    onPlan?(lines: string[]): void;
  };

export type Deployment = {
  /** "planned" is a dry run. "proposed" wrote `safeBatches`, since the owner is a Safe. */
  outcome: "unchanged" | "planned" | "proposed" | "created" | "changed";
  /** Missing in the dry run of a first deploy. */
  address?: Address;
  chainId: number;
  transactions: Hex[];
  plan: PlannedStep[];
  /** For a first deploy: who pays for what, in gas. */
  costs?: Costs;
  /** For an ERC-20 drop that pays from its balance. */
  funding?: Funding;
  /** For a drop that mints another contract's token. Until its state is "granted", claims may fail. */
  mintRight?: Granting["mintRight"];
  safeBatches?: string[];
  /** @internal The plan of a dry run, or what to do with the batches; and the funding and the right to mint, in words. */
  words: { lines: string[]; funding?: string; mintRight?: string[] };
};

/** Deploys the config's drop with the client's account, or brings it in line. After any interruption, call it again. */
export async function deployDrop(client: Client, options: DeployOptions = {}): Promise<Deployment> {
  options.signal?.throwIfAborted();
  const workspace =
    options.workspace ?? (await workspaceOn(await openProject(options), await readerOf(client)));
  const { folder, client: reader } = workspace;
  const { account } = client;
  const signer = account && (options.workspace ? (client as JobSigner) : signerOn(reader, account));
  if (options.dryRun) return deploy(workspace, signer, options);

  return withLock(projectLockFile(folder, reader.chain.id), async () => {
    const outbox = await Outbox.open(reader, {
      journal: journalIn(workspace, {
        client: reader,
        name: "deploy",
        details: basename(workspace.store.folder),
      }),
      account: signer?.account,
      reporter: reporterFor(options),
      confirmNeverSent: options.confirmNeverSent,
    });
    const deployment = await deploy(workspace, signer && { ...signer, outbox }, options);
    await outbox.finish();
    return deployment;
  });
}

/** `files` are Safe batches. */
type Done = { lines?: string[]; files?: string[]; transactions?: Hex[] };

/** `earlier` are the transactions of a first deploy whose later stages did not fit in it. */
async function deploy(
  workspace: Workspace,
  signer: JobSigner | undefined,
  options: DeployOptions,
  earlier: Hex[] = [],
): Promise<Deployment> {
  const { client } = workspace;
  const { dryRun, ensRpcUrl } = options;
  const reporter = reporterFor(options);
  const sender = signer?.account.address;
  const plan = await planDeploy(
    workspace,
    { signer: sender, outbox: signer?.outbox, ensRpcUrl, readOnly: dryRun },
    reporter,
  );
  const { target, steps, owner, costs } = plan;

  async function finish(
    outcome: Deployment["outcome"],
    drop: Drop | undefined,
    { lines = [], files = [], transactions = earlier }: Done = {},
  ): Promise<Deployment> {
    const funding = await getFunding(
      client,
      target,
      drop && { drop, block: BigInt(plan.record.drop?.block ?? 0) },
    );
    const granting = drop && (await grantMintRight(workspace, drop, signer, options, reporter));
    const { mintRight, transaction, advice } = granting ?? {};
    const safeBatches = [...files, ...(granting?.safeBatches ?? [])];
    const words = {
      lines,
      funding: funding && describeFunding(target, funding, drop?.address),
      mintRight: advice,
    };
    return {
      outcome: outcome === "unchanged" && transaction ? "changed" : outcome,
      address: drop?.address,
      chainId: client.chain.id,
      transactions: transaction ? [...transactions, transaction] : transactions,
      mintRight,
      safeBatches: safeBatches.length ? safeBatches : undefined,
      plan: summarizeSteps(steps),
      costs,
      funding,
      words,
    };
  }

  if (!steps.length) {
    if (!dryRun) await saveProgress(workspace, plan, reporter, plan.drop);
    return finish("unchanged", plan.drop);
  }
  if (!plan.drop) await refuseSecondDrop(workspace, options, reporter);
  const reread = findRereadLists(plan);
  const lines = [
    ...(await describeSteps(client, steps)),
    ...reread,
    ...(await checkPlannedMetadata(workspace, plan, options, reporter)),
    ...(costs ? describeCosts(costs) : []),
    // The later stages of a first deploy have no site yet.
    ...(earlier.length ? [] : await checkSiteFor(plan, options, reporter)),
  ];
  options.onPlan?.(lines);

  const safe = plan.drop && owner && sender !== owner && (await isSafe(client, owner)) ? owner : undefined;
  const requireSigner = (): Promise<Signer> => requireSender(client, signer, plan.drop && owner, steps);
  if (dryRun) {
    if (signer && !safe) await requireSigner();
    return finish("planned", plan.drop, { lines });
  }
  // Only someone who is asked has surely seen the difference.
  if (reread.length && !options.acceptNewReading && (!options.confirm || safe)) {
    const where = options.onPlan ? "Look at the difference above." : reread.join(" ");
    throw new ColdmintError(
      `Nothing was sent. ${where} If the new list is what you mean, pass --accept-new-reading. If not, change the file until it is.`,
    );
  }
  if (safe) {
    await saveProgress(workspace, plan, reporter, plan.drop);
    const batch = writeSafeBatch(workspace, safe, steps);
    return finish("proposed", plan.drop, batch);
  }

  const payer = await requireSigner();
  if (options.confirm && (await options.confirm({ steps: summarizeSteps(steps), lines })) !== true)
    throw new ColdmintError("Cancelled. Nothing was sent.");
  const { drop, sent } = await applyPlan(workspace, plan, payer, reporter);
  const transactions = [...earlier, ...sent.map(({ hash }) => hash)];
  if (!plan.drop && drop.stages.length < target.stages.length) {
    reporter.note(
      `The drop is at ${drop.address}. Not all its stages fit in one transaction, so the rest follow.`,
    );
    return deploy(workspace, signer, options, transactions);
  }
  return finish(plan.drop && !earlier.length ? "changed" : "created", drop, { transactions });
}
