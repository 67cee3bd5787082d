import type { Address } from "viem";
import { getBlock } from "viem/actions";
import { settlePending } from "../creation/createOnce.ts";
import { canonicalRegistry } from "../delegation/registry.ts";
import type { Drop } from "../drop/types.ts";
import type { Problem } from "../errors.ts";
import { ColdmintError, linesOf } from "../errors.ts";
import { getOwners } from "../owner/getOwners.ts";
import { estimateChanges, type Step } from "../owner/steps.ts";
import { type DeploymentRecord, readRecord } from "../project/record.ts";
import { resolveTarget, type Target, type TargetOptions } from "../project/target.ts";
import { requireOnChain, type Workspace } from "../project/workspace.ts";
import { getDrop } from "../read/getDrop.ts";
import type { Reporter } from "../reporter.ts";
import { FORMAT_VERSION } from "../stored.ts";
import { indentUnder } from "../text.ts";
import type { Outbox } from "../transaction/Outbox.ts";
import { command } from "../wording.ts";
import { findChanges } from "./findChanges.ts";
import { type Costs, NOT_YET, planCreation } from "./planCreation.ts";
import { findChainWarnings, findObstacles, findWarnings, missingLocalRegistries } from "./preflight.ts";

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
  /** Only before the first deploy. */
  costs?: Costs;
};

export async function planDeploy(
  workspace: Workspace,
  options: TargetOptions & { signer?: Address; outbox?: Outbox },
  reporter: Reporter,
): Promise<Plan> {
  const { client, config, store } = workspace;
  const { signer } = options;
  const chainId = client.chain.id;
  const stored = await readRecord(store, chainId);
  if (stored) await settlePending(client, store, stored, reporter);
  for (const contract of [stored?.drop, stored?.registry, stored?.worldRegistry, stored?.deployer])
    if (contract) await requireOnChain(workspace, contract);
  // A creation that is still pending keeps its nonce, so that the next attempt replaces it.
  if (!stored?.pending) await options.outbox?.reserveNonce();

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
  const drop = record.drop && (await getDrop(client, record.drop));
  for (const warning of await findChainWarnings(client, target, drop)) reporter.warn(warning);
  for (const warning of findWarnings(target, chainId, Number((await getBlock(client)).timestamp)))
    reporter.warn(warning);

  if (!record.drop || !drop) {
    const owner = config.owner ?? signer;
    return {
      target,
      record,
      owner,
      toInstall,
      ...(await planCreation(client, target, record, { owner, registry, signer, toInstall })),
    };
  }
  const [owner, pendingOwner] = await getOwners(workspace.client, drop);
  const { changes, conflicts } = await findChanges(workspace, target, record.drop, drop, registry ?? NOT_YET);
  refuseFor(conflicts);
  if (pendingOwner === config.owner)
    reporter.warn({
      code: "OwnershipNotAccepted",
      field: "owner",
      values: { pendingOwner },
      message: `${pendingOwner} has yet to take the ownership, with ${command("accept-ownership")}.`,
    });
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

function refuseFor(problems: Problem[]): void {
  if (!problems[0]) return;
  throw new ColdmintError(
    indentUnder(
      "Nothing was sent.",
      problems.flatMap((problem) => linesOf(problem)),
    ),
    {
      code: "ConfigCannotBeDeployed",
      values: { problems },
      field: problems[0].field,
    },
  );
}
