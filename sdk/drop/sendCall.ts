import type { TransactionReceipt } from "viem";
import type { Call } from "../chain/call.ts";
import { isOutOfFunds, isOverGasCap, matches } from "../chain/failures.ts";
import { ColdmintError, NotSentError } from "../errors.ts";
import { type JobSigner, type SendOptions, sendTransaction } from "../transaction/sendTransaction.ts";
import { OutcomeUnknownError } from "../transaction/waitForOutcome.ts";
import { outOfFunds, simulate, tooMuchGas, withMargin } from "./simulate.ts";
import type { Units } from "./words.ts";

/** Simulates a call, sends it, and waits until it has succeeded. A failure is explained in plain words. */
export async function sendCall(
  signer: JobSigner,
  units: Units,
  call: Call,
  options: SendOptions,
): Promise<TransactionReceipt> {
  const { to, data, value } = call;
  const gas = withMargin(await simulate(signer, units, signer.account.address, call));
  const outcome = await sendTransaction(signer, { to, data, value, gas }, options).catch((error: unknown) => {
    if (error instanceof OutcomeUnknownError) throw error;
    // Some nodes apply the chain's gas cap only when the transaction is sent, and not to an estimate.
    if (isOverGasCap(error) && !matches(error, /allowance/i)) throw tooMuchGas(error);
    throw isOutOfFunds(error) ? outOfFunds(signer, error) : error;
  });
  if (outcome.status === "dropped") throw new NotSentError(outcome.message, { code: "TransactionDropped" });
  if (outcome.status === "confirmed") return outcome.receipt;
  // A receipt has no revert reason. Simulating again shows what changed before the transaction was mined.
  await simulate(signer, units, signer.account.address, call);
  throw new ColdmintError(
    `Transaction ${outcome.receipt.transactionHash} failed on chain, and cost only its gas. Try again.`,
    { code: "CallReverted", values: { hash: outcome.receipt.transactionHash } },
  );
}
