import { type Address, concat, zeroHash } from "viem";
import { creationOf, isInPlace, ruleCodeOf, USUAL_DEPLOYER } from "../creation/sharedCode.ts";
import { isFirstRelease } from "../drop/terms.ts";
import type { StageKind } from "../drop/types.ts";
import type { Comparison } from "../owner/changes.ts";
import { readRecord } from "../project/record.ts";
import { ruleOf } from "../stages/rules.ts";

/** `isToCome` is whether an earlier change of the plan deploys it. */
export type PlacedRule = { address: Address; isToCome: boolean };

/** The rules for the stages that a live drop is to gain. Those that the chain lacks are added to the drift. */
export async function placeRules({
  client,
  store,
  target,
  drop,
  drift,
}: Comparison): Promise<Map<StageKind, PlacedRule>> {
  const placed = new Map<StageKind, PlacedRule>();
  for (const stage of isFirstRelease(drop) ? [] : target.stages) {
    if (!ruleOf(stage) || placed.has(stage.kind) || drop.stages.some(({ name }) => name === stage.name))
      continue;
    const deployer = (await readRecord(store, client.chain.id))?.deployer?.address ?? USUAL_DEPLOYER;
    const contract = ruleCodeOf(stage.kind, deployer);
    if (!contract) continue;
    const isToCome = !(await isInPlace(client, contract));
    placed.set(stage.kind, { address: contract.address, isToCome });
    if (!isToCome) continue;
    // A plain call, so that a Safe can make it too. The deployer has no ABI.
    const data = concat([zeroHash, creationOf(contract)]);
    drift.changes.push({
      description: `Deploy the shared code for ${contract.purpose}`,
      details: [`at ${contract.address}`],
      call: { to: deployer, data, value: 0n, abi: [], functionName: "", args: [] },
    });
  }
  return placed;
}
