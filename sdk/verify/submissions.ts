// Lists the contracts of a deployment, each with what a verifier needs to reproduce it.

import { relative } from "pathe";
import { type Address, type Hex, zeroHash } from "viem";
import type { Drop } from "../drop/types.ts";
import type { Problem } from "../errors.ts";
import { ColdmintError } from "../errors.ts";
import { delegationSourcesOf } from "../extensions/delegationSources.ts";
import { type Store, sourceFile } from "../project/record.ts";
import type { DeployedRecord } from "../project/workspace.ts";
import { ruleOf } from "../stages/rules.ts";
import { readText } from "../storage/files.ts";
import { parseStored } from "../stored.ts";
import { command } from "../wording.ts";
import type { Submission } from "./types.ts";

type Deployed = Pick<Submission, "address" | "transaction" | "constructorArguments"> & { source: string };

/** Returns a problem if the record lacks the drop's own source, which only happens after `adopt`. */
export function findMissingSource({ drop }: DeployedRecord): Problem | undefined {
  if (drop.form === "clone" ? drop.shared : drop.source) return undefined;
  return {
    code: "DropSourceNotRecorded",
    message: `deployments/ has no source for the drop itself. If Coldmint deployed it, run ${command("adopt")} again with that version of Coldmint, and an RPC that keeps all history. If it is a contract of your own, verify it with the tool that compiled it.`,
  };
}

/** Every contract in the record, starting with the drop's own code, each with the source that it was deployed from. */
export async function submissionsOf(store: Store, record: DeployedRecord, drop: Drop): Promise<Submission[]> {
  const { shared = [], passesSource, transaction } = record.drop;
  const ownPasses = {
    address: drop.passes,
    transaction,
    constructorArguments: "0x" as const,
    source: passesSource,
  };
  const contracts = [
    record.drop,
    ...shared.toReversed(),
    ownPasses,
    record.registry,
    record.worldRegistry,
    record.deployer,
  ];
  const submissions: Submission[] = [];
  for (const contract of contracts)
    if (contract?.source)
      submissions.push(await submissionOf(store, record.chainId, { ...contract, source: contract.source }));
  return submissions;
}

/**
 * The contracts that the record may not list: the rules of stages that were added later, the contracts that those rules
 * created, and those of other sources of delegations. They are only recognised if they have this version's code.
 */
export async function ruleSubmissionsOf(
  chainId: number,
  drop: Drop,
  known: readonly Submission[],
): Promise<Submission[]> {
  const { builds } = await import("../generated/builds.ts");
  const contracts = new Map<Address, keyof typeof builds>();
  for (const stage of drop.stages) {
    const { contract, helper } = ruleOf(stage) ?? {};
    if (contract && stage.rule) contracts.set(stage.rule, contract);
    if (helper) contracts.set(stage[helper.field] as Address, helper.contract);
  }
  for (const { address } of known) contracts.delete(address);
  const made = [...contracts].map(([address, name]) => ({
    ...builds[name],
    address,
    constructorArguments: "0x" as Hex,
  }));
  for (const { name, ...contract } of delegationSourcesOf(drop).flatMap((source) => source.contracts(drop)))
    made.push({ ...builds[name], ...contract });
  return made.map((submission) => ({ ...submission, chainId }));
}

async function submissionOf(store: Store, chainId: number, contract: Deployed): Promise<Submission> {
  const path = sourceFile(store, contract.source);
  const file = relative(".", path);
  const fix = "Restore it from version control: it is the source that the contract was deployed from.";
  const text = await readText(store.storage, path);
  if (text === undefined)
    throw new ColdmintError(`${file} is missing. ${fix}`, { code: "SourceFileMissing", values: { file } });
  // The hash is zero if the contract was found on the chain, and not through a receipt.
  const transaction = contract.transaction === zeroHash ? undefined : contract.transaction;
  return { ...parseStored<Submission>(text, file, fix), ...contract, chainId, transaction };
}
