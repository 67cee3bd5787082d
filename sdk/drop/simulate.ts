import { type Address, type Client, toHex } from "viem";
import { min } from "../amounts.ts";
import type { Call } from "../chain/call.ts";
import { isOutOfFunds, isOverGasCap, lagIn } from "../chain/failures.ts";
import { lacksReason, TRANSACTION_GAS_CAP, usesAllGas } from "../chain/gasCap.ts";
import { inStep } from "../chain/inStep.ts";
import { coinOf } from "./assets.ts";
import { asRefusal, RefusedError } from "./refusals.ts";
import type { Units } from "./words.ts";

/** Estimates a transaction's gas. If the transaction would fail, this throws the reason in plain words. */
export async function simulate(client: Client, drop: Units, from: Address, call: Call): Promise<bigint> {
  const { to, data, value } = call;
  try {
    // viem's own action would bring all of transaction signing into the site's first download.
    return BigInt(
      await inStep(client).request({
        method: "eth_estimateGas",
        params: [{ from, to, data, value: toHex(value) }],
      }),
    );
  } catch (error) {
    if (isOverGasCap(error)) throw tooMuchGas(error);
    if (isOutOfFunds(error)) throw outOfFunds(client, error);
    const isTooMuch = lacksReason(error) && (await usesAllGas(inStep(client), from, call));
    if (isTooMuch) throw tooMuchGas(error);
    if (isTooMuch === false) throw lagIn(error) ?? asRefusal(drop, error);
    const message =
      "A contract refused this without a reason. If it is large, it may be too much for one transaction: do it in smaller parts.";
    throw new RefusedError({ reason: "Unexpected", message }, { cause: error });
  }
}

export function outOfFunds(client: Client, cause: unknown): RefusedError {
  const { symbol } = coinOf(client);
  const message = `The wallet holds too little ${symbol} for this transaction and its gas. Add some, and try again.`;
  return new RefusedError({ reason: "TooLittleBalance", message, values: { symbol } }, { cause });
}

export function tooMuchGas(cause: unknown): RefusedError {
  const message =
    "This is too much for one transaction: it needs more gas than the chain allows. Do it in smaller parts.";
  return new RefusedError({ reason: "TooMuchGas", message }, { cause });
}

/** Adds a margin for state that may change before the transaction is mined, such as a counter's first write. */
export function withMargin(gas: bigint): bigint {
  // An estimate above the cap means that this chain has a higher one. A margin could exceed that, so none is added.
  if (gas > TRANSACTION_GAS_CAP) return gas;
  return min(gas + gas / 10n + 25_000n, TRANSACTION_GAS_CAP);
}
