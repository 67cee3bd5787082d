import { type Address, type Client, type Hex, type StateOverride, size } from "viem";
import { estimateGas } from "viem/actions";
import { isOverGasCap } from "../chain/failures.ts";
import { lacksReason } from "../chain/gasCap.ts";
import { asRefusal } from "../drop/refusals.ts";
import { ColdmintError } from "../errors.ts";
import type { Target } from "../project/target.ts";
import { type Blueprint, type DropSetup, dataOf, dropBlueprint } from "./creations.ts";

/** EIP-3860. */
const MAX_CREATION_BYTES = 49_152;

/** `stateOverride` supplies the code of contracts that earlier steps of the plan will deploy. */
export type Estimating = { client: Client; from: Address; stateOverride?: StateOverride };

export function estimateCreation({ client, from, stateOverride }: Estimating, data: Hex): Promise<bigint> {
  return estimateGas(client, { account: from, data, stateOverride, prepare: false });
}

/** The drop's creation, with as many of its stages as fit in one transaction on this chain. That is nearly always all. */
export async function fitCreation(
  estimating: Estimating,
  target: Target,
  setup: DropSetup,
): Promise<{ blueprint: Blueprint; gas: bigint; stages: number }> {
  for (let stages = target.stages.length; ; stages >>= 1) {
    const blueprint = dropBlueprint({ ...target, stages: target.stages.slice(0, stages) }, setup);
    const data = dataOf(blueprint);
    if (size(data) > MAX_CREATION_BYTES) {
      if (stages) continue;
      throw new ColdmintError("The token's URIs are too long to deploy. Host that content, and link to it.", {
        code: "UrisTooLong",
        field: "token",
      });
    }
    try {
      return { blueprint, stages, gas: await estimateCreation(estimating, data) };
    } catch (cause) {
      if (stages && (isOverGasCap(cause) || lacksReason(cause))) continue;
      if (!isOverGasCap(cause)) throw asRefusal(target, cause);
      const fix = setup.form === "standalone" ? 'set contract: "clone"' : "shorten the token's URIs";
      throw new ColdmintError(
        `The drop takes more gas than this RPC allows a transaction, even without its stages. Use another RPC, or ${fix}.`,
        { code: "CreationNeedsTooMuchGas", values: { form: setup.form }, cause },
      );
    }
  }
}
