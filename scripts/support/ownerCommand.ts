import type { ChainClient } from "../../sdk/chain/connect.ts";
import { runOwnerAction } from "../../sdk/owner/runOwnerAction.ts";
import type { Session } from "../../sdk/owner/session.ts";
import type { OwnerAction } from "../../sdk/owner/types.ts";
import type { Workspace } from "../../sdk/project/workspace.ts";
import { requireDeployed } from "../../sdk/project/workspace.ts";
import type { SendOptions } from "./chainAccess.ts";
import { accountFor, linkTo, signerFor, workspaceFor } from "./chainAccess.ts";
import { confirm, printResult, say, terminal } from "./terminal.ts";

/** The terminal's side of work that sends the owner's transactions. */
export async function sessionFor(options: SendOptions, client: ChainClient): Promise<Session> {
  const account = await accountFor(options);
  return {
    signer: account && signerFor(client, account),
    reporter: terminal,
    dryRun: options.dryRun,
    onPlan: (lines) => say(lines),
    confirm: options.yes || options.browser ? undefined : () => confirm(options).then(() => true),
  };
}

/** Runs one of the owner's actions on the project's drop, and prints its result. */
export async function runOwnerCommand(
  options: SendOptions,
  actionOn: OwnerAction | ((workspace: Workspace) => OwnerAction),
): Promise<void> {
  const workspace = await workspaceFor(options);
  const { client, store } = workspace;
  const action = typeof actionOn === "function" ? actionOn(workspace) : actionOn;
  // This comes before a wallet is connected, or a keystore's password is asked for.
  await requireDeployed(store, client.chain.id);
  const { outcome, address, plan, sent, recovered, safeBatches, lines } = await runOwnerAction(
    workspace,
    action,
    await sessionFor(options, client),
  );

  const result = {
    address,
    transactions: sent.map(({ hash }) => hash),
    recovered: recovered.length ? recovered : undefined,
    plan: outcome === "planned" ? plan : undefined,
    safeBatch: safeBatches?.[0],
    safeBatches,
  };
  printResult(options, result, [
    ...lines,
    ...sent.map(({ description, hash }) => `Done: ${description}. ${linkTo(client, "tx", hash)}`),
    outcome === "unchanged" && "Nothing was sent.",
    outcome === "planned" && "This was a dry run: nothing was sent.",
  ]);
}
