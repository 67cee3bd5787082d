import { type Address, concat, size } from "viem";
import { estimateGas, getBlock, getTransactionCount } from "viem/actions";
import { canonicalRegistry } from "../delegation/registry.ts";
import { getDrop } from "../drop/getDrop.ts";
import { asRefusal, RefusedError } from "../drop/refusals.ts";
import type { Drop } from "../drop/types.ts";
import { describeQuantity, describeTime } from "../drop/words.ts";
import { ColdmintError } from "../errors.ts";
import { delegateRegistryRuntime } from "../generated/bytecode.ts";
import type { Reporter } from "../reporter.ts";
import { FORMAT_VERSION } from "../stored.ts";
import { printable, quote } from "../text.ts";
import { settlePending, waitUntil } from "./createOnce.ts";
import { type Blueprint, dropBlueprint, REGISTRY_BLUEPRINT, reserveOf } from "./creations.ts";
import { describeStage } from "./describeStage.ts";
import { findChanges, getOwners } from "./findChanges.ts";
import { estimateChanges, type Step } from "./ownerSteps.ts";
import { findObstacles, findStageWarnings, findWarnings, missingLocalRegistries } from "./preflight.ts";
import { type DeploymentRecord, readRecord } from "./record.ts";
import { resolveTarget, type Target, type TargetOptions } from "./target.ts";
import { requireOnChain, type Workspace } from "./workspace.ts";

/** What `deploy` will do. Making it sends nothing and writes nothing on chain. */
export type Plan = {
  target: Target;
  record: DeploymentRecord;
  /** Undefined before the first deploy. */
  drop?: Drop;
  owner?: Address;
  /** Registries to place on a local chain, which takes no transaction. */
  toInstall: Address[];
  steps: Step[];
};

/** Stands for the deployer in a dry run without a key. */
const NOBODY: Address = "0x000000000000000000000000000000000000dEaD";
/** Stands for a registry that is still to be deployed. */
const NO_REGISTRY: Address = "0x000000000000000000000000000000000000bEEF";

export async function planDeploy(
  workspace: Workspace,
  options: TargetOptions & { signer?: Address },
  reporter: Reporter,
): Promise<Plan> {
  const { client, config, store } = workspace;
  const { signer } = options;
  const chainId = client.chain.id;
  const stored = readRecord(store, chainId);
  if (stored) await settlePending(client, store, stored, reporter);
  for (const contract of [stored?.drop, stored?.registry])
    if (contract) await requireOnChain(workspace, contract);
  if (signer && !stored?.pending) await waitForOwnTransactions(workspace, signer, reporter);

  const target = await resolveTarget(workspace, options, reporter);
  const token = {
    name: target.token.name,
    decimals: target.token.decimals,
    priceDecimals: target.currency.decimals,
  };
  const record: DeploymentRecord = {
    version: FORMAT_VERSION,
    chainId,
    stages: {},
    lists: [],
    ...stored,
    token,
  };
  const toInstall = await missingLocalRegistries(client, target);
  const registry = registryOf(target, record);
  refuseFor(await findObstacles(client, target, toInstall, signer, record.drop?.address));
  for (const warning of await findStageWarnings(client, target)) reporter.warn(warning);
  for (const warning of findWarnings(target, chainId, Number((await getBlock(client)).timestamp)))
    reporter.warn(warning);

  if (!record.drop) {
    const owner = config.owner ?? signer;
    return {
      target,
      record,
      owner,
      toInstall,
      steps: await planCreation(workspace, target, { owner, registry, signer, toInstall }),
    };
  }
  const drop = await getDrop(client, record.drop);
  const [owner, pendingOwner] = await getOwners(workspace, drop);
  const { changes, conflicts } = await findChanges(
    workspace,
    target,
    record.drop,
    drop,
    registry ?? NO_REGISTRY,
  );
  refuseFor(conflicts);
  if (pendingOwner === config.owner)
    reporter.warn(`${pendingOwner} has yet to take the ownership, with \`coldmint accept-ownership\`.`);
  return {
    target,
    record,
    drop,
    owner,
    toInstall,
    steps: await estimateChanges(client, drop, owner, changes),
  };
}

/** The registry that the drop uses, or undefined while a new one is still to be deployed. */
export function registryOf({ config }: Target, record: DeploymentRecord): Address | undefined {
  const wanted = config.delegation?.registry;
  return wanted === "new" ? record.registry?.address : (wanted ?? canonicalRegistry(record.chainId));
}

async function planCreation(
  { client }: Workspace,
  target: Target,
  {
    owner,
    registry,
    signer,
    toInstall,
  }: { owner?: Address; registry?: Address; signer?: Address; toInstall: Address[] },
): Promise<Step[]> {
  // The constructor wants code at registries that are not there yet.
  const absent = [...toInstall, ...(registry ? [] : [NO_REGISTRY])];
  const stateOverride = absent.length
    ? absent.map((address) => ({ address, code: delegateRegistryRuntime }))
    : undefined;
  async function estimate({ bytecode, constructorArguments }: Blueprint): Promise<bigint> {
    const data = concat([bytecode, constructorArguments]);
    return estimateGas(client, { account: signer ?? NOBODY, data, stateOverride, prepare: false }).catch(
      (error: unknown) => {
        const refused = asRefusal(target, error);
        // Not every RPC takes overrides. Storing the code is most of the cost.
        if (stateOverride && !(refused instanceof RefusedError && refused.reason !== "NotAContract"))
          return BigInt(size(data)) * 230n;
        throw refused;
      },
    );
  }

  const dropStep: Step = {
    description: `Deploy the ${target.standard} drop ${quote(target.token.name)}`,
    details: describeDrop(target, owner),
    gas: await estimate(dropBlueprint(target, owner ?? NOBODY, registry ?? NO_REGISTRY)),
    creates: "drop",
  };
  if (registry) return [dropStep];
  return [
    {
      description: "Deploy a delegate registry",
      details: [],
      gas: await estimate(REGISTRY_BLUEPRINT),
      creates: "registry",
    },
    dropStep,
  ];
}

function describeDrop(target: Target, owner?: Address): string[] {
  const { token, payout, royalty, currency } = target.config;
  const reserve = reserveOf(target.config);
  const lines = [
    `owner: ${owner ?? "whoever deploys"}`,
    `supply: ${describeQuantity(target, target.maxSupply)}${reserve ? `, with ${describeQuantity(target, reserve)} reserved for the owner` : ""}`,
    token.standard !== "erc20" &&
      (token.reveal
        ? `metadata: ${token.reveal.placeholderURI} until the reveal`
        : token.baseURI && `metadata: ${token.baseURI}`),
    token.standard === "erc20" &&
      token.mint &&
      `the token at ${token.address} must authorise the drop to mint`,
    token.standard === "erc20" &&
      token.reclaimAfter &&
      `the owner may take back what is unclaimed from ${describeTime(token.reclaimAfter)}`,
    currency && `prices are in ${target.currency.symbol} (${currency})`,
    payout &&
      `proceeds, for good: ${payout.map(({ address, percent }) => `${percent / 100}% to ${address}`).join(", ")}`,
    royalty && `royalty: ${royalty.percent / 100}% to ${royalty.receiver ?? "the owner"}`,
    ...target.stages.map((stage) => `stage ${describeStage(target, stage, target.lists.get(stage.name))}`),
  ];
  return lines.filter((line) => typeof line === "string").map(printable);
}

/** A plan made while an earlier run's transaction waits would send it again. */
async function waitForOwnTransactions(
  { client }: Workspace,
  address: Address,
  reporter: Reporter,
): Promise<void> {
  const isIdle = async (): Promise<boolean> =>
    (await getTransactionCount(client, { address, blockTag: "pending" })) <=
    (await getTransactionCount(client, { address }));
  if (await isIdle()) return;
  reporter.note(`Waiting for an earlier transaction of ${address}…`);
  if (!(await waitUntil(isIdle)))
    throw new ColdmintError(
      `${address} has a transaction that is not mined yet. Wait for it, or speed it up, and deploy again.`,
    );
}

function refuseFor(reasons: string[]): void {
  if (reasons.length) throw new ColdmintError(["Nothing was sent.", ...reasons].join("\n  "));
}
