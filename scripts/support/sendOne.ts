import type { Call } from "../../sdk/chain/call.ts";
import { coinOf } from "../../sdk/drop/getDrop.ts";
import { type Signer, sendCall } from "../../sdk/drop/sendCall.ts";
import { linkTo, type SendOptions } from "./chainAccess.ts";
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
  say(plan.join("\n"));
  await confirm(options);
  terminal.step(plan[0] as string, plan.slice(1));
  const units = { standard: "custom", token: coinOf(signer), currency: coinOf(signer) } as const;
  const { transactionHash } = await sendCall(signer, units, call);
  printResult(options, { ...result, transaction: transactionHash }, [
    `Done: ${linkTo(signer, "tx", transactionHash)}`,
  ]);
}
