import { basename } from "pathe";
import type { Address, Hex } from "viem";
import { isSafe } from "../chain/isSafe.ts";
import { ColdmintError } from "../errors.ts";
import type { Funding } from "../owner/funding.ts";
import { describeFunding, getFunding } from "../owner/funding.ts";
import type { Session } from "../owner/session.ts";
import { requireConfirmed } from "../owner/session.ts";
import type { PlannedStep } from "../owner/steps.ts";
import { describeSteps, requireSender, summarizeSteps } from "../owner/steps.ts";
import { writeSafeBatch } from "../owner/writeSafeBatch.ts";
import type { Workspace } from "../project/workspace.ts";
import { runJob } from "../transaction/runJob.ts";
import type { JobSigner } from "../transaction/sendTransaction.ts";
import { option } from "../wording.ts";
import { saveProgress } from "./applyPlan.ts";
import { checkPlannedMetadata } from "./checkPlannedMetadata.ts";
import { checkSiteFor } from "./checkSiteFor.ts";
import { findRereadLists } from "./findRereadLists.ts";
import type { Granting } from "./grantMintRight.ts";
import { grantMintRight } from "./grantMintRight.ts";
import { planAndApply } from "./planAndApply.ts";
import type { Costs } from "./planCreation.ts";
import { describeCosts } from "./planCreation.ts";
import type { Plan } from "./planDeploy.ts";
import { refuseSecondDrop } from "./refuseSecondDrop.ts";

export type DeployChecks = {
  ensRpcUrl?: string;
  skipMetadataCheck?: boolean;
  skipSiteCheck?: boolean;
  acceptNewReading?: boolean;
  /** Creates a drop although `site.url` already serves a live one on this chain. */
  allowSecondDrop?: boolean;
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

type Options = DeployChecks & Session;

/** Why a plan was not sent, with what to tell the user. */
type Stop = { outcome: "unchanged" | "planned" | "proposed"; lines?: string[]; files?: string[] };

/** Deploys a project's drop, or brings it in line with the config. After any interruption, call it again. */
export function deployProject(workspace: Workspace, options: Options): Promise<Deployment> {
  if (options.dryRun) return deploy(workspace, options);
  const { client, store } = workspace;
  const { signer, reporter } = options;
  const job = { name: "deploy", details: basename(store.folder), locksProject: true };
  return runJob(workspace, { ...job, client, signer, reporter }, (outbox) =>
    deploy(workspace, { ...options, signer: signer && { ...signer, outbox } }),
  );
}

async function deploy(workspace: Workspace, options: Options): Promise<Deployment> {
  const { client } = workspace;
  const { signer, reporter, ensRpcUrl, dryRun } = options;
  let stop: Stop | undefined;
  async function approve(plan: Plan, { isFirst }: { isFirst: boolean }): Promise<JobSigner | undefined> {
    stop = await reviewPlan(workspace, plan, { ...options, isFirst });
    return stop ? undefined : signer;
  }
  const rounds = {
    sender: signer?.account.address,
    outbox: signer?.outbox,
    ensRpcUrl,
    readOnly: dryRun,
    approve,
  };
  const { plan, drop, transactions, wasCreated } = await planAndApply(workspace, rounds, reporter);

  const funding = await getFunding(
    client,
    plan.target,
    drop && { drop, block: BigInt(plan.record.drop?.block ?? 0) },
  );
  const granting = drop && (await grantMintRight(workspace, drop, options));
  if (granting?.transaction) transactions.push(granting.transaction);
  const safeBatches = [...(stop?.files ?? []), ...(granting?.safeBatches ?? [])];
  const hasChanged = !stop || (stop.outcome === "unchanged" && transactions.length > 0);
  return {
    outcome: stop && !hasChanged ? stop.outcome : wasCreated ? "created" : "changed",
    address: drop?.address,
    chainId: client.chain.id,
    transactions,
    mintRight: granting?.mintRight,
    safeBatches: safeBatches.length ? safeBatches : undefined,
    plan: summarizeSteps(plan.steps),
    costs: plan.costs,
    funding,
    words: {
      lines: stop?.lines ?? [],
      funding: funding && describeFunding(plan.target, funding, drop?.address),
      mintRight: granting?.advice,
    },
  };
}

/** Checks a plan, shows it and asks. It returns undefined if the plan is to be sent now. */
async function reviewPlan(
  workspace: Workspace,
  plan: Plan,
  options: Options & { isFirst: boolean },
): Promise<Stop | undefined> {
  const { client, store } = workspace;
  const { signer, reporter, dryRun } = options;
  const { drop, owner, steps, costs } = plan;
  if (!steps.length) {
    if (!dryRun) await saveProgress(store, plan, reporter, drop);
    return { outcome: "unchanged" };
  }

  if (!drop) await refuseSecondDrop(workspace, options, reporter);
  const reread = findRereadLists(plan);
  const lines = [
    ...(await describeSteps(client, steps)),
    ...reread,
    ...(await checkPlannedMetadata(workspace, plan, options, reporter)),
    ...(costs ? describeCosts(costs) : []),
    // The later stages of a first deploy have no site yet.
    ...(options.isFirst ? await checkSiteFor(plan, options, reporter) : []),
  ];
  options.onPlan?.(lines);

  const liveOwner = drop && owner;
  const safe =
    liveOwner && liveOwner !== signer?.account.address && (await isSafe(client, liveOwner)) && liveOwner;
  if (dryRun) {
    if (signer && !safe) await requireSender(client, signer, liveOwner, steps);
    return { outcome: "planned", lines };
  }
  // Only someone who is asked to confirm has certainly seen how the list differs.
  if (reread.length && !options.acceptNewReading && (!options.confirm || safe)) {
    const where = options.onPlan ? "Look at the difference above." : reread.join(" ");
    throw new ColdmintError(
      `Nothing was sent. ${where} If the new list is what you mean, pass ${option("acceptNewReading")}. If not, change the file until it is.`,
      { code: "ListIsReadDifferently", values: { reasons: reread }, option: "acceptNewReading" },
    );
  }
  if (safe) {
    await saveProgress(store, plan, reporter, drop);
    return {
      outcome: "proposed",
      ...(await writeSafeBatch(store, { chainId: client.chain.id, safe }, steps)),
    };
  }
  await requireSender(client, signer, liveOwner, steps);
  await requireConfirmed(options, steps, lines);
  return undefined;
}
