// The steps of a first deploy: whatever the chain lacks, one contract a transaction, and then the drop.

import { type Address, type Client, size } from "viem";
import { sum } from "../amounts.ts";
import { isOverGasCap, isUnreachable } from "../chain/failures.ts";
import {
  type Blueprint,
  DEPLOYER_BLUEPRINT,
  dataOf,
  dropBlueprint,
  type Form,
  formOf,
  REGISTRY_BLUEPRINT,
  worldRegistryBlueprint,
  worldRegistryOf,
} from "../creation/creations.ts";
import { type Estimating, estimateCreation, fitCreation } from "../creation/fitCreation.ts";
import {
  creationOf,
  hasUsualDeployer,
  isInPlace,
  neededFor,
  type SharedCode,
  type SharedContract,
  sharedCodeFor,
  USUAL_DEPLOYER,
} from "../creation/sharedCode.ts";
import { RefusedError } from "../drop/refusals.ts";
import { ColdmintError } from "../errors.ts";
import { delegateRegistryRuntime } from "../generated/bytecode.ts";
import type { Step } from "../owner/steps.ts";
import type { DeploymentRecord, PendingCreation } from "../project/record.ts";
import type { Target } from "../project/target.ts";
import { formatCount, quote } from "../text.ts";
import { describeDrop } from "./describeDrop.ts";
import { describeUnlocks } from "./describeStage.ts";
import { describeLocking } from "./locks.ts";

/** Who pays for what, in gas. */
export type Costs = {
  form: Form;
  /** The creator's, for shared code that the chain lacks. */
  sharedGas: bigint;
  /** The creator's, for the drop itself. */
  dropGas: bigint;
  /** The collectors', for each claim or transfer in a clone. */
  cloneGasPerMint: bigint;
  /** From how many mints on a standalone drop costs less in all. Undefined if one of the forms cannot be deployed. */
  standaloneCheaperFrom?: bigint;
};

type Parties = { owner?: Address; registry?: Address; signer?: Address; toInstall: Address[] };

/** The gas that going through a clone adds to a call. The benchmark fails if its measurement differs. */
export const CLONE_GAS_PER_MINT = 2800n;

/** The sender that a dry run without a key estimates with. */
const NOBODY: Address = "0x000000000000000000000000000000000000dEaD";
/** A placeholder for the address of a contract that is still to be deployed. */
export const NOT_YET: Address = "0x000000000000000000000000000000000000bEEF";

/** The CREATE2 deployer of the shared code, or undefined while one is still to be deployed. */
export async function deployerOf(client: Client, record: DeploymentRecord): Promise<Address | undefined> {
  return record.deployer?.address ?? ((await hasUsualDeployer(client)) ? USUAL_DEPLOYER : undefined);
}

export async function planCreation(
  client: Client,
  target: Target,
  record: DeploymentRecord,
  { owner, registry, signer, toInstall }: Parties,
): Promise<{ steps: Step[]; costs: Costs }> {
  const deployer = await deployerOf(client, record);
  const shared = sharedCodeFor(target, deployer ?? NOT_YET);
  const all = neededFor("clone", shared);
  const inPlace = await Promise.all(all.map((contract) => isInPlace(client, contract)));
  const missing = all.filter((_, at) => !inPlace[at]);

  const worldRegistry = worldRegistryOf(target.config, record);
  const lackedForWorld = worldRegistry ? undefined : worldRegistryBlueprint(target.config);

  const absent = [
    ...[...toInstall, ...(registry && !lackedForWorld ? [] : [NOT_YET])].map((address) => ({
      address,
      code: delegateRegistryRuntime,
    })),
    ...missing.map(({ address, runtime }) => ({ address, code: runtime })),
  ];
  const plain = { client, from: signer ?? NOBODY };
  const estimating = { ...plain, stateOverride: absent.length ? absent : undefined };
  const setup = {
    owner: owner ?? NOBODY,
    registry: registry ?? NOT_YET,
    worldRegistry: lackedForWorld ? NOT_YET : worldRegistry,
    shared,
  };

  async function stepsFor(form: Form): Promise<Step[]> {
    const needed = neededFor(form, shared).filter((contract) => missing.includes(contract));
    const sharedSteps = await Promise.all(needed.map((contract) => sharedStep(estimating, shared, contract)));
    const { gas, stages } = await fitCreation(estimating, target, { ...setup, form }).catch(
      async (error: unknown) => {
        const bytes = size(dataOf(dropBlueprint(target, { ...setup, form })));
        return {
          gas: await guessWithoutOverrides(estimating, shared, bytes, error),
          stages: target.stages.length,
        };
      },
    );
    const data = dataOf(
      dropBlueprint({ ...target, stages: target.stages.slice(0, stages) }, { ...setup, form }),
    );
    const later = target.stages.length - stages;
    const details = [
      ...describeDrop(target, owner),
      ...target.stages.flatMap((stage) => [...describeUnlocks(stage), ...describeLocking(target, stage)]),
      ...(later
        ? [`its last ${formatCount(later)} stages do not fit in this transaction, and follow it`]
        : []),
    ];
    const description = `Deploy the ${target.standard} drop ${quote(target.token.name)}, ${form === "clone" ? "as a clone" : "standalone"}`;
    return [...sharedSteps, { description, details, gas, data, creates: "drop" }];
  }

  const form = formOf(target.config);
  const [steps, otherSteps] = await Promise.all([
    stepsFor(form),
    stepsFor(form === "clone" ? "standalone" : "clone").catch(() => undefined),
  ]);
  const first: Step[] = [];
  async function addFirst(
    creates: PendingCreation["contract"],
    blueprint: Blueprint,
    description: string,
    ...details: string[]
  ): Promise<void> {
    const data = dataOf(blueprint);
    first.push({ description, details, gas: await estimateCreation(plain, data), data, creates });
  }
  if (!deployer) {
    const why = "this chain lacks the usual one, so only this project will find the shared code";
    await addFirst("deployer", DEPLOYER_BLUEPRINT, "Deploy a CREATE2 deployer", why);
  }
  if (!registry) await addFirst("registry", REGISTRY_BLUEPRINT, "Deploy a delegate registry");
  if (lackedForWorld) {
    const where = "it takes a namespace of its own in the World, which nobody can change";
    await addFirst("worldRegistry", lackedForWorld, "Deploy the reader of the World's delegations", where);
  }
  return { steps: [...first, ...steps], costs: costsOf(form, steps, otherSteps) };
}

export function describeCosts({
  form,
  sharedGas,
  dropGas,
  cloneGasPerMint,
  standaloneCheaperFrom,
}: Costs): string[] {
  const cheaper = standaloneCheaperFrom
    ? `from ${formatCount(standaloneCheaperFrom)} mints on`
    : "from the first mint";
  return [
    sharedGas
      ? `You pay ${formatCount(dropGas)} gas for the drop, and ${formatCount(sharedGas)} for shared code that is not on this chain yet. Nobody owns that code, and later drops use it for free.`
      : `You pay ${formatCount(dropGas)} gas for the drop. The shared code is on this chain already.`,
    `Collectors pay for their own claims: about ${formatCount(cloneGasPerMint)} gas more for each mint or transfer in a clone than in a standalone drop.`,
    standaloneCheaperFrom !== undefined &&
      (form === "clone"
        ? `At one gas price, contract: "standalone" would be cheaper in all ${cheaper}.`
        : `At one gas price, this is cheaper in all than contract: "clone" ${cheaper}.`),
  ].filter((line) => typeof line === "string");
}

function costsOf(form: Form, steps: Step[], otherSteps?: Step[]): Costs {
  const gasOf = (some: Step[]): bigint => sum(some.map(({ gas }) => gas));
  const dropGas = gasOf(steps.slice(-1));
  const costs = { form, sharedGas: gasOf(steps) - dropGas, dropGas, cloneGasPerMint: CLONE_GAS_PER_MINT };
  if (!otherSteps) return costs;
  const [clone, standalone] = form === "clone" ? [steps, otherSteps] : [otherSteps, steps];
  const extraGas = gasOf(standalone) - gasOf(clone);
  return { ...costs, standaloneCheaperFrom: extraGas > 0n ? extraGas / CLONE_GAS_PER_MINT + 1n : 0n };
}

async function sharedStep(
  estimating: Estimating,
  shared: SharedCode,
  contract: SharedContract,
): Promise<Step> {
  const data = creationOf(contract);
  const gas = await estimateCreation(estimating, data).catch((error: unknown) => {
    if (!isOverGasCap(error)) return guessWithoutOverrides(estimating, shared, size(data), error);
    throw new ColdmintError(
      `The shared code for ${contract.purpose} takes more gas than this RPC allows a transaction. Use another RPC.`,
      { code: "SharedCodeNeedsTooMuchGas", values: { name: contract.name }, cause: error },
    );
  });
  const details = shared.deployer === NOT_YET ? [] : [`at ${contract.address}`];
  return {
    description: `Deploy the shared code for ${contract.purpose}`,
    details,
    gas,
    data,
    creates: contract.name,
  };
}

/** For an RPC that takes no state overrides: scales the gas of `Passes`, which needs none, by the creation's length. */
async function guessWithoutOverrides(
  { stateOverride, ...plain }: Estimating,
  { passes }: SharedCode,
  bytes: number,
  error: unknown,
): Promise<bigint> {
  // An RPC that ignores overrides finds no code, which reverts without a reason or as `NotAContract`.
  const isAboutTheDrop =
    error instanceof RefusedError
      ? !["NotAContract", "AddressEmptyCode", "Unexpected"].includes(error.reason)
      : error instanceof ColdmintError;
  if (!stateOverride || isAboutTheDrop || isUnreachable(error)) throw error;
  const data = creationOf(passes);
  return ((await estimateCreation(plain, data)) * BigInt(bytes)) / BigInt(size(data));
}
