import { type Address, type Hex, pad } from "viem";
import type { Step } from "../../react/transaction/types.ts";
import type { Call } from "../../sdk/chain/call.ts";

/** Every event of the registry has the vault as its first topic. */
export function registryStep(label: string, vault: Address, call: Call): Step {
  return { label, call, topics: [null, pad(vault.toLowerCase() as Hex)] };
}
