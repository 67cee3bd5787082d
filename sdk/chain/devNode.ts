import type { Address, Client, Hex } from "viem";
import { ColdmintError } from "../errors.ts";

/** Calls one of anvil's own methods. */
export function callDevNode<T = unknown>(client: Client, method: string, ...params: unknown[]): Promise<T> {
  return client.request({ method, params } as never) as Promise<T>;
}

/** Puts a contract at a fixed address of a local chain. anvil supports Hardhat's method too. */
export async function placeCode(client: Client, address: Address, code: Hex): Promise<void> {
  await callDevNode(client, "hardhat_setCode", address, code).catch((cause: unknown) => {
    throw new ColdmintError(
      'This local chain cannot place code at an address. Use anvil, or set delegation.registry to "new".',
      { code: "SetCodeUnsupported", field: "delegation.registry", cause },
    );
  });
}
