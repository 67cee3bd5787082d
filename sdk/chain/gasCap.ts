import { type Address, type Client, concat, type Hex, slice, toFunctionSelector, toHex } from "viem";
import type { Call } from "./call.ts";
import { isHalt, isUnreachable, revertDataOf } from "./failures.ts";

/** The most gas that one transaction may use, under EIP-7825. */
export const TRANSACTION_GAS_CAP = 16_777_216n;
/** The most gas for one transaction when work is split into several. It leaves room for a safety margin and a Safe's overhead. */
export const GAS_PER_PART = 15_000_000n;

/** Whether a call reverted without a reason, as it does when the shared code that it calls runs out of gas. */
export function lacksReason(error: unknown): boolean {
  return !isHalt(error) && ["0x", toFunctionSelector("FailedCall()")].includes(revertDataOf(error) ?? "");
}

/**
 * Whether a call uses up a whole transaction's gas, as opposed to reverting without a reason.
 * Returns undefined if the RPC does not support state overrides.
 */
export async function usesAllGas(
  client: Client,
  from: Address,
  { to, data, value }: Call,
): Promise<boolean | undefined> {
  const meter = concat([
    "0x333014600757005b", // Stop, unless called by itself: a token may call its receiver.
    "0x366000600037", // Copy the input.
    "0x5a600060003660003473", // Note the gas, and pass the input and the value on…
    to,
    "0x5af150", // …with all the gas.
    "0x5a60205260005260406000f3", // Return the gas before, and the gas after.
  ]);
  try {
    const request = { from, to: from, data, value: toHex(value), gas: toHex(TRANSACTION_GAS_CAP) };
    const answer: Hex = await client.request({
      method: "eth_call",
      params: [request, "latest", { [from]: { code: meter } }],
    });
    // Each nested call keeps back 1/64 of its gas, so some is always left.
    return BigInt(slice(answer, 32, 64)) < BigInt(slice(answer, 0, 32)) / 8n;
  } catch (error) {
    if (isUnreachable(error)) throw error;
    return undefined;
  }
}
