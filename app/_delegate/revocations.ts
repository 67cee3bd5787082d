import { type Address, type Hex, pad } from "viem";
import type { Step } from "../../react/transaction/types.ts";
import type { ContractCall } from "../../sdk/chain/call.ts";
import { revokeCall } from "../../sdk/delegation/calls.ts";
import { revokeAllV1Call, revokeV1Call } from "../../sdk/delegation/registryV1.ts";
import type { Delegation, Registries } from "../../sdk/delegation/types.ts";
import { plural } from "../../sdk/text.ts";
import { registryStep } from "./registryStep.ts";

export function revokeOneCall({ registry, registryV1 }: Registries, one: Delegation): ContractCall {
  return one.version === 1 ? revokeV1Call(registryV1 as Address, one) : revokeCall(registry, [one]);
}

/** A transaction for each registry. `delegations` is one of the vault's, or all of them. */
export function revokeSteps(registries: Registries, vault: Address, delegations: Delegation[]): Step[] {
  const current = delegations.filter(({ version }) => version !== 1);
  const old = delegations.filter(({ version }) => version === 1);
  const steps: Step[] = [];
  if (current[0]) {
    const label = `revoke ${plural(current.length, "delegation")}`;
    steps.push(registryStep(label, vault, revokeCall(registries.registry, current)));
  }
  if (old[0]) {
    steps.push({
      label: `revoke ${plural(old.length, "v1 delegation")}`,
      call: old[1] ? revokeAllV1Call(registries.registryV1 as Address) : revokeOneCall(registries, old[0]),
      // v1 indexes nothing: the vault is the first word of each event's data.
      topics: [],
      logData: pad(vault.toLowerCase() as Hex),
    });
  }
  return steps;
}
