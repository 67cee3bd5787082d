import { parseAddress } from "../../sdk/chain/addresses.ts";
import { describeAmount } from "../../sdk/drop/words.ts";
import { ColdmintError } from "../../sdk/errors.ts";
import { escrowOf } from "../../sdk/stages/escrows.ts";
import { findStage } from "../../sdk/stages/liveStages.ts";
import { quote } from "../../sdk/text.ts";
import { accountFor, type SendOptions, signerFor } from "../support/chainAccess.ts";
import { publishedDrop } from "../support/publishedDrop.ts";
import { sendOne } from "../support/sendOne.ts";
import { printResult } from "../support/terminal.ts";

export async function run(
  options: SendOptions & { stage: string; for?: string; to?: string; site?: string },
): Promise<void> {
  const { client, drop } = await publishedDrop(options);
  const stage = findStage(drop, options.stage);
  const escrow = escrowOf(stage);
  if (!escrow)
    throw new ColdmintError(`${quote(stage.name)} is not an auction, so it has no refunds. Check --stage.`);
  const signer = signerFor(client, await accountFor(options));
  const payer = parseAddress(options.for ?? signer.account.address);
  const to = options.to === undefined ? undefined : parseAddress(options.to);

  const amount = await escrow.getRefundable(client, drop, stage, payer);
  const result = { payer, to: to ?? payer, amount };
  const more = escrow.isRefundFinal(stage, drop.time)
    ? []
    : ["The price is still falling, so there may be more later."];
  if (!amount)
    return printResult(options, { ...result, transaction: null }, [
      `The auction owes ${payer} nothing. A refund goes to the wallet that paid, not to the vault.`,
      ...more,
    ]);
  const plan = [`Return ${describeAmount(drop.currency, amount)} to ${result.to}.`, ...more];
  await sendOne(options, signer, escrow.refund(drop, stage, payer, to).call, plan, result);
}
