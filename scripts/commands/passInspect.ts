import { describeQuantity } from "../../sdk/drop/words.ts";
import { ColdmintError } from "../../sdk/errors.ts";
import { getPassStatus } from "../../sdk/pass/getPassStatus.ts";
import { issuerOf, lastOf } from "../../sdk/pass/types.ts";
import { getDrop } from "../../sdk/read/getDrop.ts";
import { plural } from "../../sdk/text.ts";
import { type ChainOptions, clientFor } from "../support/chainAccess.ts";
import { describePass, readPassArgument } from "../support/passes.ts";
import { publishedDrop } from "../support/publishedDrop.ts";
import { printResult } from "../support/terminal.ts";

export async function run(text: string, options: ChainOptions & { site?: string }): Promise<void> {
  const pass = readPassArgument(text);
  const client =
    options.site === undefined ? await clientFor(options) : (await publishedDrop(options)).client;
  if (client.chain.id !== pass.chainId)
    throw new ColdmintError(
      `This pass is for chain ${pass.chainId}, and the RPC serves chain ${client.chain.id}. Check --rpc-url.`,
    );
  const drop = await getDrop(client, { address: pass.drop });
  const status = await getPassStatus(client, { drop, pass });
  const chain = pass.links.map((link) => link.pass);
  const isInvitation = !!pass.inviteKey;

  printResult(
    options,
    {
      ...status,
      usable: !status.refusal,
      drop: drop.address,
      chainId: pass.chainId,
      issuer: issuerOf(pass),
      delegate: lastOf(pass).delegate,
      isInvitation,
      links: chain,
    },
    [
      ...describePass(drop, chain, isInvitation),
      `Signed by ${issuerOf(pass)}, for ${drop.token.name} at ${drop.address}.`,
      `It has claimed ${describeQuantity(drop, status.claimed)}, in ${plural(status.uses, "claim")}.`,
      status.refusal?.message ??
        `It can claim ${describeQuantity(drop, status.quantityLeft)} more, as far as the vault's own entitlement goes.`,
    ],
  );
}
