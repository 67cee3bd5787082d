import { join } from "node:path";
import type { Account, Hex } from "viem";
import { isSafe } from "../../sdk/chain/isSafe.ts";
import { applyPlan, saveProgress } from "../../sdk/deployment/applyPlan.ts";
import type { MetadataCheckOptions } from "../../sdk/deployment/checkMetadata.ts";
import { findRereadLists } from "../../sdk/deployment/findRereadLists.ts";
import { describeFunding, getFunding } from "../../sdk/deployment/funding.ts";
import { checkPlannedMetadata } from "../../sdk/deployment/metadataActions.ts";
import { describeCosts } from "../../sdk/deployment/planCreation.ts";
import { planDeploy } from "../../sdk/deployment/planDeploy.ts";
import type { Workspace } from "../../sdk/deployment/workspace.ts";
import type { Signer } from "../../sdk/drop/sendCall.ts";
import type { Drop } from "../../sdk/drop/types.ts";
import { ColdmintError } from "../../sdk/errors.ts";
import { withLock } from "../../sdk/files/lock.ts";
import { accountFor, linkTo, type SendOptions, workspaceFor } from "../support/chainAccess.ts";
import { checkSiteFor } from "../support/siteCheck.ts";
import { describeSteps, requireSigner, stepsAsJson, writeSafeBatch } from "../support/steps.ts";
import { confirm, printResult, say, terminal } from "../support/terminal.ts";

type Options = SendOptions & MetadataCheckOptions & { acceptNewReading?: boolean };

export async function run(options: Options): Promise<void> {
  const workspace = await workspaceFor(options);
  const account = await accountFor(options);
  if (options.dryRun) return deploy(workspace, account, options);
  await withLock(join(workspace.folder, `.coldmint-${workspace.client.chain.id}.lock`), () =>
    deploy(workspace, account, options),
  );
}

async function deploy(
  workspace: Workspace,
  account: Account | undefined,
  options: Options,
  earlier: Hex[] = [],
): Promise<void> {
  const { client } = workspace;
  const plan = await planDeploy(
    workspace,
    { signer: account?.address, ensRpcUrl: options.ensRpcUrl, readOnly: options.dryRun },
    terminal,
  );
  const { target, steps, owner, costs } = plan;
  async function finish(drop: Drop | undefined, result: object, lines: string[]): Promise<void> {
    const funding = await getFunding(
      client,
      target,
      drop && { drop, block: BigInt(plan.record.drop?.block ?? 0) },
    );
    const fundingLine = funding && describeFunding(target, funding, drop?.address);
    if (options.json && funding?.shortfall) terminal.warn(fundingLine as string);
    printResult(
      options,
      {
        address: drop?.address ?? null,
        chainId: client.chain.id,
        transactions: earlier,
        plan: stepsAsJson(steps),
        costs,
        funding,
        ...result,
      },
      [...lines, fundingLine],
    );
  }

  if (!steps.length) {
    if (!options.dryRun) await saveProgress(workspace, plan, terminal, plan.drop);
    return finish(plan.drop, {}, [`The drop at ${plan.drop?.address} matches the config. Nothing was sent.`]);
  }
  const reread = findRereadLists(plan);
  const description = [
    ...(await describeSteps(client, steps)),
    ...reread,
    ...(await checkPlannedMetadata(workspace, plan, options, terminal)),
    ...(costs ? describeCosts(costs) : []),
    // The later stages of a first deploy have no site yet.
    ...(earlier.length ? [] : await checkSiteFor(plan, options)),
  ];
  if (!options.dryRun || options.json) say(description.join("\n"));

  const safe =
    plan.drop && owner && account?.address !== owner && (await isSafe(client, owner)) ? owner : undefined;
  const requireOwnSigner = (): Promise<Signer> => requireSigner(client, account, plan.drop && owner, steps);
  if (options.dryRun) {
    if (account && !safe) await requireOwnSigner();
    return finish(plan.drop, {}, [...description, "This was a dry run: nothing was sent."]);
  }
  // Only someone who is asked in the terminal has surely seen the difference.
  if (reread.length && !options.acceptNewReading && (options.yes || options.browser || safe)) {
    throw new ColdmintError(
      "Nothing was sent. Look at the difference above. If the new list is what you mean, pass --accept-new-reading. If not, change the file until it is.",
    );
  }
  if (safe) {
    await saveProgress(workspace, plan, terminal, plan.drop);
    const { file, files, lines } = writeSafeBatch(workspace, safe, steps);
    return finish(plan.drop, { safeBatch: file, safeBatches: files }, lines);
  }

  const signer = await requireOwnSigner();
  await confirm(options);
  const { drop, sent } = await applyPlan(workspace, plan, signer, terminal);
  const transactions = [...earlier, ...sent.map(({ hash }) => hash)];
  if (!plan.drop && drop.stages.length < target.stages.length) {
    say(`The drop is at ${drop.address}. Not all its stages fit in one transaction, so the rest follow.`);
    return deploy(workspace, account, options, transactions);
  }
  await finish(drop, { transactions }, [
    `The drop is at ${linkTo(client, "address", drop.address)}, and matches the config.`,
    plan.drop
      ? "Keep deployments/ in version control."
      : "Keep deployments/ in version control. Next: `coldmint verify`, and `coldmint site --out site`.",
  ]);
}
