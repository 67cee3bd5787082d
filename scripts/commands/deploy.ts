import type { DeployChecks } from "../../sdk/deploy/deployProject.ts";
import { deployProject } from "../../sdk/deploy/deployProject.ts";
import { linkTo, type SendOptions, workspaceFor } from "../support/chainAccess.ts";
import { sessionFor } from "../support/ownerCommand.ts";
import { printResult, say, terminal } from "../support/terminal.ts";

export async function run(options: SendOptions & DeployChecks): Promise<void> {
  const workspace = await workspaceFor(options);
  const { client } = workspace;
  const { outcome, words, safeBatches, address, ...result } = await deployProject(workspace, {
    ...options,
    ...(await sessionFor(options, client)),
    // A dry run prints the plan as its result.
    onPlan: (lines) => (!options.dryRun || options.json) && say(lines),
  });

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
