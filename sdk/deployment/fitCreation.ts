import { type Address, type Client, concat, type Hex, type StateOverride, size } from "viem";
import { estimateGas } from "viem/actions";
import { isOverGasCap } from "../chain/failures.ts";
import { asRefusal } from "../drop/refusals.ts";
import { ColdmintError } from "../errors.ts";
import { type Blueprint, type DropSite, dropBlueprint } from "./creations.ts";
import type { Target } from "./target.ts";

/** EIP-3860. */
const MOST_CREATION_BYTES = 49_152;

/** `stateOverride` stands for contracts that will be there in time. */
export type Estimating = { client: Client; from: Address; stateOverride?: StateOverride };

export function estimateCreation({ client, from, stateOverride }: Estimating, data: Hex): Promise<bigint> {
  return estimateGas(client, { account: from, data, stateOverride, prepare: false });
}

export function dataOf({ bytecode, constructorArguments }: Blueprint): Hex {
  return concat([bytecode, constructorArguments]);
}

/** The drop with as many of its stages as one transaction on this chain has the gas for, which is nearly always all. */
export async function fitCreation(
  estimating: Estimating,
  target: Target,
  site: DropSite,
): Promise<{ blueprint: Blueprint; gas: bigint; stages: number }> {
  for (let stages = target.stages.length; ; stages >>= 1) {
    const blueprint = dropBlueprint({ ...target, stages: target.stages.slice(0, stages) }, site);
    const isTooLong = size(dataOf(blueprint)) > MOST_CREATION_BYTES;
    const gas = isTooLong
      ? undefined
      : await estimateCreation(estimating, dataOf(blueprint)).catch((error: unknown) => {
          if (!isOverGasCap(error)) throw asRefusal(target, error);
        });
    if (gas) return { blueprint, gas, stages };
    if (stages) continue;
    throw new ColdmintError(
      site.form === "standalone" && !isTooLong
        ? 'A standalone drop takes more gas than this RPC allows a transaction. Use another RPC, or contract: "clone".'
        : "The token's URIs are too long to deploy. Host that content, and link to it.",
    );
  }
}
