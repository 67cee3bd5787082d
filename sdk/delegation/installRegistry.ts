import type { Address, Client } from "viem";
import { placeCode } from "../chain/devNode.ts";
import { delegateRegistryRuntime, practiceRegistryV1Runtime } from "../generated/bytecode.ts";
import { REGISTRY_V1 } from "./registry.ts";

/** Puts a delegate registry at its usual address on a local chain. */
export function installRegistry(client: Client, address: Address): Promise<void> {
  return placeCode(
    client,
    address,
    address === REGISTRY_V1 ? practiceRegistryV1Runtime : delegateRegistryRuntime,
  );
}
