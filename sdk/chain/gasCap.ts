import { type Address, type Client, concat, type Hex, slice, toFunctionSelector, toHex } from "viem";
import type { Call } from "./call.ts";
import { isHalt, isUnreachable, revertDataOf } from "./failures.ts";

/** EIP-7825. */
export const TRANSACTION_GAS_CAP = 16_777_216n;
/** The most that we put into one part of split work. It leaves room for the margin, and for a Safe around the call. */
export const GAS_PER_PART = 15_000_000n;

/** Shared code that runs out of gas leaves its caller enough to revert, with no reason to give. */
export function lacksReason(error: unknown): boolean {
  return !isHalt(error) && ["0x", toFunctionSelector("FailedCall()")].includes(revertDataOf(error) ?? "");
}

/**
 * Whether a call uses up a whole transaction's gas, which tells that from a contract that just gives no reason.
 * Undefined if the RPC takes no state overrides.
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
    // Each call on the way down keeps back a 64th.
    return BigInt(slice(answer, 32, 64)) < BigInt(slice(answer, 0, 32)) / 8n;
  } catch (error) {
    if (isUnreachable(error)) throw error;
    return undefined;
  }
}
