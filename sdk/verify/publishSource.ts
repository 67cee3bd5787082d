import { existsSync, readFileSync } from "node:fs";
import { relative } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type Address, type Hex, zeroHash } from "viem";
import type { Drop } from "../drop/types.ts";
import { ColdmintError } from "../errors.ts";
import { delegationSourcesOf } from "../extensions/delegationSources.ts";
import { type Store, sourceFile } from "../project/record.ts";
import type { DeployedRecord } from "../project/workspace.ts";
import type { Reporter } from "../reporter.ts";
import { ruleOf } from "../stages/rules.ts";
import { parseStored } from "../stored.ts";
import { UNREACHABLE } from "./ask.ts";
import type { Outcome, Submission, Verifier } from "./types.ts";

/** Etherscan's free tier allows three calls a second. */
const FIRST_PAUSE_MS = 400;
const MAX_PAUSE_MS = 15_000;
const TIMEOUT_MS = 10 * 60_000;
const MAX_TIMES_UNREACHABLE = 4;

type Deployed = Pick<Submission, "address" | "transaction" | "constructorArguments"> & { source: string };

/** Why the drop's own source is not in the record, which only happens after `adopt`. Undefined if it is. */
export function findMissingSource({ drop }: DeployedRecord): string | undefined {
  if (drop.form === "clone" ? drop.shared : drop.source) return undefined;
  return "deployments/ has no source for the drop itself. If Coldmint deployed it, run `coldmint adopt` again with that version of Coldmint, and an RPC that keeps all history. If it is a contract of your own, verify it with the tool that compiled it.";
}

/** Every contract of a deployment, the drop's own code first, each with the source that it was deployed from. */
export function submissionsOf(store: Store, record: DeployedRecord, drop: Drop): Submission[] {
  const { shared = [], passesSource, transaction } = record.drop;
  const ownPasses = {
    address: drop.passes,
    transaction,
    constructorArguments: "0x" as const,
    source: passesSource,
  };
  return [
    record.drop,
    ...shared.toReversed(),
    ownPasses,
    record.registry,
    record.worldRegistry,
    record.deployer,
  ].flatMap((contract) =>
    contract?.source ? submissionOf(store, record.chainId, { ...contract, source: contract.source }) : [],
  );
}

/** The rules of stages that were added later, the contracts that those rules created, and those of other sources of delegations. Their code is this version's, or they would not be known. */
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

function submissionOf(store: Store, chainId: number, contract: Deployed): Submission {
  const file = relative(".", sourceFile(store, contract.source));
  // A creation that was found on the chain, and not by its receipt, has none.
  const transaction = contract.transaction === zeroHash ? undefined : contract.transaction;
  const mend = "Restore it from version control: it is the source that the contract was deployed from.";
  if (!existsSync(file)) throw new ColdmintError(`${file} is missing. ${mend}`);
  return {
    ...parseStored<Submission>(readFileSync(file, "utf8"), file, mend),
    ...contract,
    chainId,
    transaction,
  };
}

/** Submits a source and waits for the verdict, asking again whenever the verifier is not ready. */
export async function publishSource(
  verifier: Verifier,
  submission: Submission,
  reporter: Reporter,
): Promise<Outcome> {
  const deadline = Date.now() + TIMEOUT_MS;
  let job: string | undefined;
  let reason: string | undefined;
  let unreachable = 0;
  for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(pause * 1.5, MAX_PAUSE_MS)) {
    const answer = await (job ? verifier.check(job, submission) : verifier.submit(submission));
    if ("outcome" in answer) return answer.outcome;
    if ("job" in answer) {
      [job, pause] = [answer.job, FIRST_PAUSE_MS];
    } else {
      if (answer.wait !== reason) reporter.note(`Waiting for ${verifier.name}: ${answer.wait}.`);
      reason = answer.wait;
      unreachable = reason === UNREACHABLE ? unreachable + 1 : 0;
      if (/not indexed/.test(reason)) job = undefined;
    }
    if (Date.now() > deadline || unreachable === MAX_TIMES_UNREACHABLE) {
      throw new ColdmintError(
        `${verifier.name} gave no verdict: ${reason}. Check --verifier-url, or run verify again later.`,
      );
    }
    await sleep(pause);
  }
}
