import { type Address, zeroHash } from "viem";
import { getCode } from "viem/actions";
import { entryOf } from "../allowlist/diffLists.ts";
import { totalsOf } from "../allowlist/writeList.ts";
import { sum } from "../amounts.ts";
import { findBlankTokens } from "../art/applyArt.ts";
import { ANVIL_ACCOUNTS } from "../chain/anvilAccounts.ts";
import { contractCall } from "../chain/call.ts";
import type { ChainClient } from "../chain/connect.ts";
import { isLocalChain, LOCAL_CHAIN_ID } from "../chain/local.ts";
import { tryReadAll } from "../chain/readAll.ts";
import { isCollectionToken } from "../config/tokens.ts";
import { reserveOf, validatorOf } from "../creation/dropContracts.ts";
import { canonicalRegistry, REGISTRY_V1 } from "../delegation/registry.ts";
import type { Drop } from "../drop/types.ts";
import { describeQuantity, describeTime, isUnlimited } from "../drop/words.ts";
import type { Problem } from "../errors.ts";
import { DELEGATION_SOURCES } from "../extensions/delegationSources.ts";
import { externalKindOf } from "../extensions/externalTokens.ts";
import { delegateRegistryAbi } from "../generated/abis.ts";
import { findEarlyReclaim } from "../owner/funding.ts";
import { findPaymentsToItself, findRoyaltyWarnings } from "../owner/receivers.ts";
import type { Target } from "../project/target.ts";
import { planOf } from "../stages/plans.ts";
import { formatCount, quote } from "../text.ts";
import { findLoopholes, findNewLoopholes } from "./findLoopholes.ts";
import { findLockObstacles } from "./locks.ts";
import { findMissingLimits } from "./missingLimits.ts";

/** The delegate.xyz registries that the config needs and a local chain lacks. */
export async function missingLocalRegistries(client: ChainClient, { config }: Target): Promise<Address[]> {
  // A fork must lack whatever the real chain lacks, or a rehearsal would pass where the launch fails.
  if (client.chain.id !== LOCAL_CHAIN_ID || (client.fork && client.fork.chainId !== LOCAL_CHAIN_ID))
    return [];
  const canonical = canonicalRegistry(LOCAL_CHAIN_ID);
  const needed = [
    ...((config.delegation?.registry ?? canonical) === canonical ? [canonical] : []),
    ...(config.delegation?.v1 ? [REGISTRY_V1] : []),
  ];
  const codes = await Promise.all(needed.map((address) => getCode(client, { address })));
  return needed.filter((_, at) => !codes[at]);
}

/** Why the config cannot go on this chain. `toInstall` are registries that a local chain will be given, and `drop` is the recorded one. */
export async function findObstacles(
  client: ChainClient,
  target: Target,
  toInstall: Address[],
  signer?: Address,
  drop?: Address,
): Promise<Problem[]> {
  const { config } = target;
  const { id, name: chain } = client.chain;
  const obstacles = target.art ? [...findBlankTokens(config, target.art)] : [];
  if (!drop) obstacles.push(...findLockObstacles(target), ...findNewLoopholes(target));
  if (!drop && target.shuffled && target.art && target.art.tokens.length > target.maxSupply)
    obstacles.push({
      code: "ShuffleNeedsAllArt",
      field: "token.maxSupply",
      values: { artCount: target.art.tokens.length },
      message: `token.reveal.shuffle orders all of the art, so token.maxSupply must be ${formatCount(target.art.tokens.length)}. You can lower it once the drop is deployed.`,
    });
  const ofExtensions = await Promise.all([
    ...DELEGATION_SOURCES.map((source) => source.findObstacles(client, config)),
    externalKindOf(config.token)?.findObstacles(client, config, target.token.address) ?? [],
  ]);
  obstacles.push(...ofExtensions.flat());
  const validator = validatorOf(config);
  if (validator && !(await getCode(client, { address: validator })))
    obstacles.push({
      code: "NoCodeAtValidator",
      field: "token.transferValidator",
      values: { address: validator, chain },
      message: `There is no code at token.transferValidator, ${validator}, on ${chain}. Check the address for this chain.`,
    });

  const registry = config.delegation?.registry ?? canonicalRegistry(id);
  if (registry !== "new" && !toInstall.includes(registry)) {
    const [answer] = await tryReadAll(client, [
      contractCall(registry, delegateRegistryAbi, "checkDelegateForAll", [registry, registry, zeroHash]),
    ]);
    const found = (await getCode(client, { address: registry }))
      ? "a contract that is no v2 registry"
      : "no code";
    if (answer === undefined)
      obstacles.push({
        code: "NoRegistryAtAddress",
        field: "delegation.registry",
        values: { address: registry, chain },
        message: `There is ${found} at the registry's address, ${registry}, on ${chain}. Set delegation.registry to the right address, or to "new" to deploy one.`,
      });
  }
  if (
    config.delegation?.v1 &&
    !toInstall.includes(REGISTRY_V1) &&
    !(await getCode(client, { address: REGISTRY_V1 }))
  ) {
    obstacles.push({
      code: "NoV1Registry",
      field: "delegation.v1",
      values: { address: REGISTRY_V1, chain },
      message: `There is no code at the v1 registry's address, ${REGISTRY_V1}, on ${chain}. Remove delegation.v1.`,
    });
  }

  for (const [at, stage] of target.stages.entries()) {
    const found = (await planOf(stage).findObstacles?.(stage, { client, drop, signer })) ?? [];
    obstacles.push(
      ...found.map((problem) => ({ ...inStage(at, problem), message: `stages[${at}].${problem.message}` })),
    );
  }

  obstacles.push(...(await findPaymentsToItself(config, { client, drop, signer })));

  const roles = [
    ["The key", signer],
    ["owner", config.owner],
    ["royalty.receiver", config.royalty?.receiver],
    ...(config.payout ?? []).map(({ address }) => ["payout", address]),
  ];
  for (const [role, address] of isLocalChain(id) ? [] : roles) {
    if (ANVIL_ACCOUNTS.includes(address as Address)) {
      obstacles.push({
        code: "WellKnownAccount",
        field: role === "The key" ? undefined : role,
        values: { address, chain },
        message: `${role} (${address}) is one of anvil's well-known accounts, whose keys everyone has, and ${chain} is a public chain. Use one of your own.`,
      });
    }
  }
  return obstacles;
}

/** Warnings that need the chain: settings of the stages and the royalty that are allowed, but probably a mistake. */
export async function findChainWarnings(
  client: ChainClient,
  { config, stages }: Target,
  drop?: Drop,
): Promise<Problem[]> {
  const ofStages = stages.map(async (stage, at) => {
    const live = drop?.stages.find(({ name }) => name === stage.name);
    const warnings = (await planOf(stage).findWarnings?.(stage, client, live)) ?? [];
    return warnings.map((problem) => inStage(at, problem));
  });
  const warnings = await Promise.all([...ofStages, findRoyaltyWarnings(client, config)]);
  return [...(drop ? findLoopholes(drop) : []), ...warnings.flat()];
}

/** Warnings about settings that are allowed, but probably a mistake. */
export function* findWarnings(target: Target, chainId: number, now: number): Generator<Problem> {
  const { token } = target.config;
  const supply = target.maxSupply - reserveOf(target.config);
  const promised: bigint[] = [];
  for (const [at, { name, end, maxSupply }] of target.stages.entries()) {
    if (end && end <= now)
      yield {
        code: "StageHasEnded",
        field: `stages[${at}].end`,
        values: { stage: name, end },
        message: `The stage ${quote(name)} ended on ${describeTime(end)}, so nobody can claim in it.`,
      };
    const list = target.lists.get(name);
    if (!list) continue;
    const quotas = BigInt(totalsOf(list).totalQuota);
    const isCapped = maxSupply > 0n && quotas > maxSupply;
    promised.push(isCapped ? maxSupply : quotas);
    if (isCapped)
      yield {
        code: "QuotasExceedStageSupply",
        field: `stages[${at}].maxSupply`,
        values: { stage: name, quotas, maxSupply },
        message: `The quotas of ${quote(name)} (${describeQuantity(target, quotas)}) exceed its maxSupply (${describeQuantity(target, maxSupply)}): first come, first served.`,
      };
    if (!isLocalChain(chainId) && ANVIL_ACCOUNTS.some((account) => entryOf(list, account))) {
      yield {
        code: "ListHasWellKnownAccounts",
        field: `stages[${at}].list`,
        values: { stage: name },
        message: `The list of ${quote(name)} still has anvil's well-known accounts, so anyone can claim their quotas. Replace the starter rows.`,
      };
    }
  }
  if (!isUnlimited(supply) && sum(promised) > supply) {
    yield {
      code: "QuotasExceedSupply",
      field: "token.maxSupply",
      values: { quotas: sum(promised), supply },
      message: `The lists' quotas (${describeQuantity(target, sum(promised))}) exceed the supply that can be claimed (${describeQuantity(target, supply)}): first come, first served.`,
    };
  }
  if (isCollectionToken(token) && !token.baseURI && !token.reveal)
    yield {
      code: "NoMetadata",
      field: "token.baseURI",
      message: "token.baseURI is not set, and neither is token.art, so the tokens have no metadata yet.",
    };
  if (
    token.standard === "erc721" &&
    !target.shuffled &&
    target.art &&
    target.art.tokens.length > target.maxSupply
  )
    yield {
      code: "ArtExceedsSupply",
      field: "token.maxSupply",
      values: { artCount: target.art.tokens.length, maxSupply: target.maxSupply },
      message: `The art has ${describeQuantity(target, BigInt(target.art.tokens.length))}, and token.maxSupply is only ${formatCount(target.maxSupply)}. It can never be raised once it is on chain, so the rest could never be minted.`,
    };
  if (token.standard === "erc20" && !token.mint && !token.reclaimAfter) {
    yield {
      code: "NoReclaimTime",
      field: "token.reclaimAfter",
      message:
        "token.reclaimAfter is not set, so tokens that nobody claims stay in the drop for good. It cannot be added later.",
    };
  }
  yield* findEarlyReclaim(target);
  yield* findMissingLimits(target);
  if (!isUnlimited(supply)) yield* findSupplyWarnings(target, supply);
}

function* findSupplyWarnings({ stages, lists }: Target, supply: bigint): Generator<Problem> {
  const shares = stages.map(({ name, start, maxSupply }) => {
    const list = lists.get(name);
    return { start, most: maxSupply || (list ? BigInt(totalsOf(list).totalQuota) : supply) };
  });
  for (const [at, stage] of stages.entries())
    for (const problem of planOf(stage).findSupplyWarnings?.(stage, { supply, stages: shares }) ?? [])
      yield inStage(at, problem);
}

/** A kind of stage names the field at fault from within the stage. */
function inStage(at: number, problem: Problem): Problem {
  return { ...problem, field: [`stages[${at}]`, ...(problem.field ? [problem.field] : [])].join(".") };
}
