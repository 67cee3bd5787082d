import { revokeAllPassesCall, revokePassCall } from "../../sdk/claim/redeem.ts";
import { getPassStatus } from "../../sdk/pass/getPassStatus.ts";
import { lastOf } from "../../sdk/pass/types.ts";
import { accountFor, type SendOptions, signerFor } from "../support/chainAccess.ts";
import { readPassArgument } from "../support/passes.ts";
import { publishedDrop } from "../support/publishedDrop.ts";
import { UsageError } from "../support/reportFailure.ts";
import { sendOne } from "../support/sendOne.ts";
import { printResult } from "../support/terminal.ts";

export async function run(
  text: string | undefined,
  options: SendOptions & { all?: boolean; site?: string },
): Promise<void> {
  if (!text === !options.all) throw new UsageError("Name one pass, or pass --all.");
  const { client, drop } = await publishedDrop(options);
  const signer = signerFor(client, await accountFor(options));
  if (!text)
    return sendOne(
      options,
      signer,
      revokeAllPassesCall(drop),
      [`End every pass that ${signer.account.address} has signed for this drop.`],
      {},
    );

  const pass = readPassArgument(text);
  if ((await getPassStatus(client, { drop, pass })).refusal?.reason === "PassIsRevoked")
    return printResult(options, { transaction: null }, [
      "This pass is revoked already, so nothing was sent.",
    ]);
  await sendOne(
    options,
    signer,
    revokePassCall(drop, pass),
    [`End the pass for ${lastOf(pass).delegate}, and all below it.`],
    {},
  );
}
