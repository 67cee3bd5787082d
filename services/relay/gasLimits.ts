import type { Client } from "viem";
import { isUnreachable } from "../../sdk/chain/failures.ts";

/** The gas that claims need on a chain. `usual` is enough for an invitation, and `max` is the default of `--max-gas`. */
export type GasLimits = { usual: bigint; max: bigint };

export const BEFORE_AMSTERDAM: GasLimits = { usual: 250_000n, max: 1_000_000n };
/** A claim is mostly new storage, and so costs three times as much. */
const UNDER_AMSTERDAM: GasLimits = { usual: 750_000n, max: 3_000_000n };

/** Creates a contract of 2,000 bytes: 450,000 gas before Amsterdam, and 3,300,000 under it. */
const PROBE = "0x6107d06000f3";
const PROBE_THRESHOLD = 2_000_000n;

/** Asks the chain what new state costs. Its id does not say, and it may have a hardfork while the relay runs. */
export async function gasLimitsOn(client: Client): Promise<GasLimits> {
  try {
    const gas = BigInt(await client.request({ method: "eth_estimateGas", params: [{ data: PROBE }] }));
    return gas > PROBE_THRESHOLD ? UNDER_AMSTERDAM : BEFORE_AMSTERDAM;
  } catch (error) {
    if (isUnreachable(error)) throw error;
    // Some chains let only chosen accounts create contracts. The lower limits risk less money.
    return BEFORE_AMSTERDAM;
  }
}
