// Establishes that a drop and all that it runs are a released build. Any contract can copy a drop's answers, such as
// `parts()`, so this goes only by code, and by addresses that follow from creation code.

import { type Address, type Client, getAddress, getContractAddress, type Hex } from "viem";
import { getCode } from "viem/actions";
import { isSameAddress, uniqueAddresses } from "../../chain/addresses.ts";
import {
  cloneRuntimeOf,
  hasUsualDeployer,
  ruleCodeOf,
  type SharedContract,
  USUAL_DEPLOYER,
} from "../../creation/sharedCode.ts";
import type { Drop } from "../../drop/types.ts";
import { RULE_KINDS } from "../../stages/rules.ts";
import { creationCodeIn, findCreatingTransaction } from "./findCreation.ts";
import { firstBuildMadeBy, looksLikeFirstBuild, outlineOf } from "./firstRelease.ts";
import { DROP_BYTECODES, findDeployerOf, sharedBuildsOf } from "./sharedBuilds.ts";
import {
  type CodeVerdict,
  changedCode,
  creationNotEstablished,
  unknownCode,
  unknownCreation,
  unknownRule,
} from "./verdicts.ts";

/** Where to look. A wrong hint can keep a drop from being established, but cannot make one pass. */
type Hints = { deployBlock: bigint; deployer?: Address };

export async function establishCode(client: Client, drop: Drop, hints: Hints): Promise<CodeVerdict> {
  const { address } = drop;
  const code = await codeAt(client, address);
  const transaction = await findCreatingTransaction(client, address, hints.deployBlock);
  const found = findDeployerOf(await codeBehind(client, code), transaction);
  const deployers = uniqueAddresses([USUAL_DEPLOYER, hints.deployer ?? [], found ?? []].flat());
  const creation =
    transaction && creationCodeIn(transaction, address, { deployers, bytecodes: DROP_BYTECODES });

  const builds = deployers.flatMap(sharedBuildsOf);
  const created = creation && builds.find((build) => build.isMadeBy(creation));
  if (created && created.runtime !== code) return changedCode(address, "drop");
  const build = builds.find(({ runtime }) => runtime === code);
  if (!build) return judgeUnshared(client, address, code, creation);

  // The stages are an answer of the drop's, but one that counts only if its code proves to be ours.
  const rules = deployers.flatMap((from) => RULE_KINDS.flatMap((kind) => ruleCodeOf(kind, from) ?? []));
  const used = rules.filter((rule) => drop.stages.some((stage) => isSameAddress(stage.rule, rule.address)));
  const changed = await findChanged(client, [...build.runs, ...used]);
  if (changed) return changedCode(changed.address, changed.name);
  if (!created) return creation ? unknownCreation(address) : creationNotEstablished(address);
  for (const { rule, name } of drop.stages)
    if (rule && !used.some((known) => isSameAddress(known.address, rule))) return unknownRule(rule, name);
  return { status: "released" };
}

/** Judges a drop that is not made of the shared code, as far as can be told. */
async function judgeUnshared(
  client: Client,
  address: Address,
  code: Hex,
  creation: Hex | undefined,
): Promise<CodeVerdict> {
  if (!creation) {
    // Only the creation tells of a first-release drop, or of a project's own deployer.
    const mayBeReleased = looksLikeFirstBuild(code) || !(await hasUsualDeployer(client));
    return mayBeReleased ? creationNotEstablished(address) : unknownCode(address);
  }
  const build = firstBuildMadeBy(creation);
  if (!build) return unknownCode(address);
  if (outlineOf(code) !== build.outline) return changedCode(address, build.name);
  const passes = getContractAddress({ from: address, nonce: 1n });
  if (outlineOf(await codeAt(client, passes)) !== build.passes) return changedCode(passes, "Passes");
  return { status: "released" };
}

async function findChanged(client: Client, contracts: SharedContract[]): Promise<SharedContract | undefined> {
  const codes = await Promise.all(contracts.map(({ address }) => codeAt(client, address)));
  return contracts.find(({ runtime }, at) => codes[at] !== runtime);
}

/** The code that a clone hands its calls to. Any other code is returned as it is. */
async function codeBehind(client: Client, code: Hex): Promise<Hex> {
  const cloned = `0x${code.slice(22, 62)}` as const;
  return code === cloneRuntimeOf(cloned) ? codeAt(client, getAddress(cloned)) : code;
}

async function codeAt(client: Client, address: Address): Promise<Hex> {
  return (await getCode(client, { address })) ?? "0x";
}
