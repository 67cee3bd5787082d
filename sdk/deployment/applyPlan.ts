import type { Address, Hex } from "viem";
import { checkList, filesIn } from "../allowlist/builtList.ts";
import { writeShardedList } from "../allowlist/writeList.ts";
import { getDrop } from "../drop/getDrop.ts";
import { type Signer, sendCall } from "../drop/sendCall.ts";
import type { Drop } from "../drop/types.ts";
import { installRegistry } from "../local/placeCode.ts";
import type { Reporter } from "../reporter.ts";
import { createOnce } from "./createOnce.ts";
import { dropBlueprint, REGISTRY_BLUEPRINT } from "./creations.ts";
import { type Plan, registryOf } from "./planDeploy.ts";
import { listFolder, writeRecord } from "./record.ts";
import type { Workspace } from "./workspace.ts";

export type SentStep = { description: string; hash: Hex };

/** Saves the config's lists and the record. A list is saved before its root is sent, so a live list is never lost. */
export async function saveProgress(
  { store }: Workspace,
  { target, record }: Plan,
  reporter: Reporter,
  drop?: Drop,
): Promise<void> {
  for (const [stage, list] of target.lists) {
    const folder = listFolder(store, list.root);
    const isSaved = await checkList(filesIn(folder)).then(
      ({ index, faults }) => index.root === list.root && !faults.length,
      () => false,
    );
    if (!isSaved)
      await writeShardedList(
        list,
        folder,
        { decimals: record.token.decimals, priceDecimals: record.token.priceDecimals },
        reporter,
      );
    if (!record.lists.some((saved) => saved.stage === stage && saved.root === list.root))
      record.lists.push({ stage, root: list.root });
  }
  if (drop) record.stages = stageNumbers(drop);
  writeRecord(store, record);
}

/** Sends a plan's transactions in order. Run again after any interruption, a new plan holds just what is left. */
export async function applyPlan(
  workspace: Workspace,
  plan: Plan,
  signer: Signer,
  reporter: Reporter,
): Promise<{ drop: Drop; sent: SentStep[] }> {
  const { client, store } = workspace;
  const { target, record, steps } = plan;
  for (const address of plan.toInstall) await installRegistry(client, address);
  await saveProgress(workspace, plan, reporter);

  const sent: SentStep[] = [];
  for (const { description, call, creates } of steps) {
    if (call) {
      const { transactionHash } = await sendCall(signer, target, call, (hash) =>
        reporter.note(`Sent ${hash}`),
      );
      sent.push({ description, hash: transactionHash });
      continue;
    }
    const blueprint =
      creates === "registry"
        ? REGISTRY_BLUEPRINT
        : dropBlueprint(target, plan.owner as Address, registryOf(target, record) as Address);
    const { transaction } = await createOnce(
      signer,
      { store, record, contract: creates, blueprint },
      reporter,
    );
    sent.push({ description, hash: transaction });
  }

  const drop = await getDrop(client, record.drop as { address: Address });
  writeRecord(store, { ...record, stages: stageNumbers(drop) });
  return { drop, sent };
}

function stageNumbers({ stages }: Drop): Record<string, number> {
  return Object.fromEntries(stages.map(({ name, number }) => [name, number]));
}
