import { getTransactionCount } from "viem/actions";
import type { Call } from "../../sdk/chain/call.ts";
import { coinOf } from "../../sdk/drop/assets.ts";
import { sendCall } from "../../sdk/drop/sendCall.ts";
import type { Recovered } from "../../sdk/transaction/Outbox.ts";
import type { JobSigner } from "../../sdk/transaction/sendTransaction.ts";
import type { Signer } from "../../sdk/transaction/types.ts";
import { linkTo, type SendOptions } from "./chainAccess.ts";
import { ALREADY_SENT, runCommandJob } from "./jobs.ts";
import { confirm, printResult, say, terminal } from "./terminal.ts";

/** Shows what a transaction does, asks, and sends it. */
export async function sendOne(
  options: SendOptions,
  signer: Signer,
  call: Call,
  plan: string[],
  result: object,
): Promise<void> {
  if (options.dryRun)
    return printResult(options, { ...result, transaction: null }, [
      ...plan,
      "This was a dry run: nothing was sent.",
    ]);

  const details = [signer.account.address, call.to, call.data, result];
  await runCommandJob(options, { signer, name: "call", details }, async (jobSigner) => {
    const earlier = await findStillInEffect(jobSigner);
    if (earlier) {
      const transaction = earlier.receipt.transactionHash;
      return printResult(options, { ...result, transaction, recovered: [transaction] }, [
        `Done: ${linkTo(signer, "tx", transaction)}`,
        ALREADY_SENT,
      ]);
    }

    say(plan);
    await confirm(options);
    const [title = "", ...lines] = plan;
    terminal.step(title, lines);
    const units = { standard: "custom", token: coinOf(signer), currency: coinOf(signer) } as const;
    const { transactionHash } = await sendCall(jobSigner, units, call, {
      label: title.replace(/[.:]$/, ""),
      onSent: (hash) => say(`Sent ${hash}`),
    });
    printResult(options, { ...result, transaction: transactionHash }, [
      `Done: ${linkTo(signer, "tx", transactionHash)}`,
    ]);
  });
}

/** An interrupted run's transaction, unless the account has sent another since, which may have undone it. */
async function findStillInEffect(signer: JobSigner): Promise<Recovered | undefined> {
  const earlier = signer.outbox?.recovered.at(-1);
  if (!earlier) return undefined;
  const count = await getTransactionCount(signer, { address: signer.account.address });
  return count === (earlier.transaction.nonce ?? 0) + 1 ? earlier : undefined;
}
