import type { Address, Client, Hex } from "viem";
import { REGISTRY_V1 } from "../delegation/registry.ts";
import { ColdmintError } from "../errors.ts";
import { delegateRegistryRuntime, practiceRegistryV1Runtime } from "../generated/bytecode.ts";

/** Calls one of anvil's own methods. */
export function cheat<T = unknown>(client: Client, method: string, ...params: unknown[]): Promise<T> {
  return client.request({ method, params } as never) as Promise<T>;
}

/** Puts a contract at a fixed address of a local chain. anvil answers to Hardhat's name for this too. */
export async function placeCode(client: Client, address: Address, code: Hex): Promise<void> {
  await cheat(client, "hardhat_setCode", address, code).catch((cause: unknown) => {
    throw new ColdmintError(
      'This local chain cannot place code at an address. Use anvil, or set delegation.registry to "new".',
      { cause },
    );
  });
}

export function installRegistry(client: Client, address: Address): Promise<void> {
  return placeCode(
    client,
    address,
    address === REGISTRY_V1 ? practiceRegistryV1Runtime : delegateRegistryRuntime,
  );
}
