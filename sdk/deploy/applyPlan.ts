import type { Address, Hex } from "viem";
import { READER_VERSION } from "../allowlist/read/rereadings.ts";
import { createBySalt } from "../creation/createBySalt.ts";
import { createOnce, requireNoOtherAttempt } from "../creation/createOnce.ts";
import {
  type Blueprint,
  DEPLOYER_BLUEPRINT,
  formOf,
  REGISTRY_BLUEPRINT,
  worldRegistryBlueprint,
  worldRegistryOf,
} from "../creation/creations.ts";
import { fitCreation } from "../creation/fitCreation.ts";
import { deployShared, neededFor, sharedCodeFor } from "../creation/sharedCode.ts";
import { installRegistry } from "../delegation/installRegistry.ts";
import type { Drop } from "../drop/types.ts";
import type { SentStep } from "../owner/session.ts";
import { sendChange } from "../owner/session.ts";
import type { Step } from "../owner/steps.ts";
import type { Store } from "../project/record.ts";
import { type PendingCreation, writeRecord } from "../project/record.ts";
import { saveList } from "../project/saveList.ts";
import type { StoreOnChain } from "../project/workspace.ts";
import { getDrop } from "../read/getDrop.ts";
import type { Reporter } from "../reporter.ts";
import type { Signer } from "../transaction/types.ts";
import { deployerOf } from "./planCreation.ts";
import { type Plan, registryOf } from "./planDeploy.ts";

/** Saves the config's lists and the record. A list is saved before its root is sent, so a live list is never lost. */
export async function saveProgress(
  store: Store,
  { target, record }: Plan,
  reporter: Reporter,
  drop?: Drop,
): Promise<void> {
  for (const [stage, list] of target.lists) {
    await saveList(store, list, record.token, reporter);
    const known = record.lists.find((saved) => saved.stage === stage && saved.root === list.root);
    if (known) known.reader = READER_VERSION;
    else record.lists.push({ stage, root: list.root, reader: READER_VERSION });
  }
  if (drop) record.stages = stageNumbers(drop);
  await writeRecord(store, record);
}

/** Sends a plan's transactions in order. Run again after any interruption, a new plan holds just what is left. */
export async function applyPlan(
  workspace: StoreOnChain,
  plan: Plan,
  signer: Signer,
  reporter: Reporter,
): Promise<{ drop: Drop; sent: SentStep[] }> {
  const { client, store } = workspace;
  const { target, record, steps } = plan;
  for (const address of plan.toInstall) await installRegistry(client, address);
  await saveProgress(store, plan, reporter);

  const sent: SentStep[] = [];
  for (const step of steps) {
    const { description, details } = step;
    if (step.creates) reporter.step?.(description, details);
    const hash = step.call
      ? (await sendChange(signer, target, step, reporter)).transactionHash
      : await create(workspace, plan, step.creates, signer, reporter);
    if (hash) sent.push({ description, hash });
  }

  const drop = await getDrop(client, record.drop as { address: Address });
  await writeRecord(store, { ...record, stages: stageNumbers(drop) });
  return { drop, sent };
}

/** Each creation is put together only now, since it needs the addresses of those before it. */
async function create(
  { client, store }: StoreOnChain,
  { target, record, owner }: Plan,
  what: NonNullable<Step["creates"]>,
  signer: Signer,
  reporter: Reporter,
): Promise<Hex | undefined> {
  const deployer = await deployerOf(client, record);
  async function once(contract: PendingCreation["contract"], blueprint: Blueprint): Promise<Hex> {
    const job = { store, record, contract, blueprint };
    requireNoOtherAttempt(job, signer);
    const byKey = signer.account.type === "local" && !record.pending?.salt;
    const created = byKey
      ? createOnce(signer, job, reporter)
      : createBySalt(signer, target, { ...job, deployer }, reporter);
    return (await created).transaction;
  }
  if (what === "registry") return once(what, REGISTRY_BLUEPRINT);
  if (what === "worldRegistry") return once(what, worldRegistryBlueprint(target.config) as Blueprint);
  if (what === "deployer") return once(what, DEPLOYER_BLUEPRINT);

  const shared = sharedCodeFor(target, deployer as Address);
  const contract = neededFor("clone", shared).find(({ name }) => name === what);
  if (contract) return deployShared(signer, target, { deployer: shared.deployer, contract }, reporter);

  const setup = {
    form: formOf(target.config),
    owner: owner as Address,
    registry: registryOf(target, record) as Address,
    worldRegistry: worldRegistryOf(target.config, record),
    shared,
  };
  return once("drop", (await fitCreation({ client, from: signer.account.address }, target, setup)).blueprint);
}

function stageNumbers({ stages }: Drop): Record<string, number> {
  return Object.fromEntries(stages.map(({ name, number }) => [name, number]));
}
