import { type DeployOptions, deployDrop } from "../../sdk/deploy/deployProject.ts";
import {
  accountFor,
  browserWalletOf,
  linkTo,
  type SendOptions,
  signerFor,
  workspaceFor,
} from "../support/chainAccess.ts";
import { confirm, onProgress, printResult, say, terminal } from "../support/terminal.ts";

type Options = SendOptions &
  Pick<DeployOptions, "skipMetadataCheck" | "skipSiteCheck" | "acceptNewReading" | "allowSecondDrop">;

export async function run(options: Options): Promise<void> {
  const workspace = await workspaceFor(options);
  const { client } = workspace;
  const account = await accountFor(options);
  const { outcome, words, safeBatches, address, ...result } = await deployDrop(
    account ? signerFor(client, account) : client,
    {
      ...options,
      workspace,
      onProgress,
      confirmNeverSent: browserWalletOf(account)?.confirmNeverSent,
      onPlan: (lines) => (!options.dryRun || options.json) && say(lines.join("\n")),
      confirm: options.yes || options.browser ? undefined : () => confirm(options).then(() => true),
    },
  );

  const matches = `The drop is at ${linkTo(client, "address", address ?? "")}, and matches the config.`;
  const lines = {
    unchanged: [`The drop at ${address} matches the config. Nothing was sent.`],
    planned: [...words.lines, "This was a dry run: nothing was sent."],
    proposed: words.lines,
    changed: [matches, client.fork ? undefined : "Keep deployments/ in version control."],
    created: [
      matches,
      client.fork
        ? undefined
        : "Keep deployments/ in version control. Next: `coldmint verify`, and `coldmint site --out site`.",
    ],
  }[outcome];
  if (options.json && result.funding?.shortfall) terminal.warn(words.funding as string);
  if (options.json && words.mintRight?.length) terminal.warn(words.mintRight.join(" "));
  printResult(options, { address: address ?? null, ...result, safeBatch: safeBatches?.[0], safeBatches }, [
    ...lines,
    words.funding,
    ...(words.mintRight ?? []),
  ]);
}
