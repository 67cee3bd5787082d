import { type Address, type Client, type Hex, zeroAddress } from "viem";
import { contractCall } from "../chain/call.ts";
import { tryReadAll } from "../chain/readAll.ts";
import type { DropIdentity } from "../drop/types.ts";
import { worldRegistryAbi } from "../generated/abis.ts";
import { countedCall } from "./countedCall.ts";
import { withCountedDelegations } from "./countedEligibility.ts";
import { countedSteps } from "./countedSteps.ts";

/** The route of a claim that spends one count of a system-bound or call-bound delegation. */
export const worldRoute = {
  flag: "viaWorld" as const,
  note: "Each claim spends one count of the vault's delegation in the game.",
  callerName: "The World's claim system, which the vault or its delegate called",
  identify: readWorldRegistry,
  contractOf: ({ world }: DropIdentity) => world?.system,
  extendEligibility: withCountedDelegations,
  claimCall: countedCall,
  claimSteps: countedSteps,
};

/** A drop may have a `WorldRegistry` in place of the v1 registry. That contract asks the real v1 registry in turn. */
async function readWorldRegistry(
  client: Client,
  registry: Address,
): Promise<Partial<DropIdentity> | undefined> {
  const [address, system, systemId, v1] = (await tryReadAll(
    client,
    (["world", "system", "systemId", "registryV1"] as const).map((read) =>
      contractCall(registry, worldRegistryAbi, read, []),
    ),
  )) as [Address?, Address?, Hex?, Address?];
  if (!address || !system || !systemId) return undefined;
  return { registryV1: v1 === zeroAddress ? undefined : v1, world: { address, registry, system, systemId } };
}
