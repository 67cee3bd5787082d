import type { LocalAccount } from "viem";
import { getBalance } from "viem/actions";
import { parseAmount } from "../../sdk/amounts.ts";
import { ANVIL_ACCOUNTS } from "../../sdk/chain/anvilAccounts.ts";
import { requireOwnChainId } from "../../sdk/chain/fork.ts";
import { isLocalChain } from "../../sdk/chain/local.ts";
import { coinOf } from "../../sdk/drop/assets.ts";
import { describeAmount } from "../../sdk/drop/words.ts";
import { ColdmintError } from "../../sdk/errors.ts";
import { getOwners } from "../../sdk/owner/getOwners.ts";
import { openDeployment } from "../../sdk/project/workspace.ts";
import { withDatabase } from "../../services/common/database.ts";
import { Ledger } from "../../services/relay/Ledger.ts";
import type { Limits } from "../../services/relay/Sender.ts";
import { startRelay } from "../../services/relay/startRelay.ts";
import { accountFor, type SendOptions, signerFor, workspaceFor } from "../support/chainAccess.ts";
import { dataFolder, deploymentId, type ServiceOptions, stopRequested } from "../support/service.ts";
import { printResult, terminal } from "../support/terminal.ts";

export async function run(
  options: ServiceOptions & SendOptions & Limits & { budget: string },
): Promise<void> {
  const stopped = stopRequested();
  const workspace = await workspaceFor(options);
  const { client } = workspace;
  requireOwnChainId(client, "what the relay signs would be valid on the real chain");
  const { drop, record } = await openDeployment(workspace);
  const account = signerFor(client, await accountFor(options)).account as LocalAccount;
  const coin = coinOf(client);
  const budget = parseAmount(options.budget, coin.decimals, "--budget");
  if (!isLocalChain(client.chain.id) && ANVIL_ACCOUNTS.includes(account.address)) {
    throw new ColdmintError(
      "The key is one of anvil's well-known ones, which everyone has. Give the relay a key of its own.",
    );
  }
  if ((await getOwners(workspace.client, drop)).includes(account.address))
    terminal.warn("This is the owner's key, on a server. Give the relay a key of its own.");
  if (!(await getBalance(client, account)))
    terminal.warn(`${account.address} has no ${coin.symbol}. The relay sends nothing until it is funded.`);

  await withDatabase("relay", dataFolder(workspace, options), async (database) => {
    const ledger = await Ledger.open(database, deploymentId(record), budget);
    const { url, stop } = await startRelay(
      { client, drop, account, ledger, limits: options, reporter: terminal },
      options,
    );
    printResult(options, { url, relayer: account.address }, [
      `The relay is at ${url}. ${account.address} pays up to ${describeAmount(coin, budget)} a day.`,
    ]);
    await stopped;
    await stop();
  });
}
