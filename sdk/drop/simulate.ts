import { type Address, type Client, toHex } from "viem";
import type { Call } from "../chain/call.ts";
import { isOutOfFunds } from "../chain/failures.ts";
import { coinOf } from "./getDrop.ts";
import { asRefusal, RefusedError } from "./refusals.ts";
import type { Units } from "./words.ts";

/** Runs a transaction without sending it. Gives its gas, or throws why it would fail, in plain words. */
export async function simulate(
  client: Client,
  drop: Units,
  from: Address,
  { to, data, value }: Call,
): Promise<bigint> {
  try {
    // viem's own action would bring all of transaction signing into the site's first download.
    return BigInt(
      await client.request({ method: "eth_estimateGas", params: [{ from, to, data, value: toHex(value) }] }),
    );
  } catch (error) {
    throw isOutOfFunds(error) ? outOfFunds(client, error) : asRefusal(drop, error);
  }
}

export function outOfFunds(client: Client, cause: unknown): RefusedError {
  const message = `The wallet holds too little ${coinOf(client).symbol} for this transaction and its gas. Add some, and try again.`;
  return new RefusedError({ reason: "TooLittleBalance", message }, { cause });
}

/** Room for what may change before the transaction is mined, such as a counter's first write. */
export function withMargin(gas: bigint): bigint {
  return gas + gas / 10n + 25_000n;
}
