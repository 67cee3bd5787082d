import { rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { requireOwnChainId } from "../../sdk/chain/fork.ts";
import { isLocalChain } from "../../sdk/chain/local.ts";
import { ColdmintError, withoutUrls } from "../../sdk/errors.ts";
import { removeAbandoned } from "../../sdk/node/disk/leftovers.ts";
import { withLock } from "../../sdk/node/disk/lock.ts";
import { loadConfig } from "../../sdk/node/loadConfig.ts";
import { requireFreePort } from "../../sdk/node/local/listen.ts";
import { openDeployment, openWorkspace, requireOnChain } from "../../sdk/project/workspace.ts";
import { redactQuoted } from "../../sdk/secrets.ts";
import { requirePonder, schemaFor } from "../../services/indexer/runPonder.ts";
import { superviseIndexer, urlOf } from "../../services/indexer/superviseIndexer.ts";
import { dataFolder, deploymentId, type ServiceOptions, stopRequested } from "../support/service.ts";
import { printResult, say, terminal } from "../support/terminal.ts";

export async function run(options: ServiceOptions & { serveOnly?: boolean }): Promise<void> {
  const stopped = stopRequested();
  const { host, serveOnly } = options;
  const postgresUrl = process.env.DATABASE_URL || undefined;
  if (serveOnly && !postgresUrl)
    throw new ColdmintError(
      "--serve-only reads what another process indexes, which needs PostgreSQL. Set DATABASE_URL.",
    );
  const project = await loadConfig(options.config);
  const ponder = requirePonder(project.folder);
  const workspace = await openWorkspace(project, options.rpcUrl || undefined);
  const { chain } = workspace.client;
  requireOwnChainId(workspace.client, "its blocks would be mixed into the real chain's index");
  const { drop, record } = await openDeployment(workspace);
  const port = await requireFreePort(options.port, "port", host);

  const schema = schemaFor(deploymentId(record), ponder);
  const root = join(
    dataFolder(workspace, options),
    "indexer",
    serveOnly ? `${schema}-api-${process.pid}` : schema,
  );
  removeAbandoned(dirname(root), (name) => /-api-(\d+)(\.lock)?$/.exec(name)?.[1]);
  const settings = {
    chainId: chain.id,
    rpcUrl: options.rpcUrl || (chain.rpcUrls.default.http[0] as string),
    isLocal: isLocalChain(chain.id),
    drop: drop.address,
    passes: drop.passes,
    startBlock: Number(record.drop.block),
    decimals: drop.token.decimals,
    priceDecimals: drop.currency.decimals,
    postgresUrl,
  };
  const url = urlOf({ host, port });
  const hooks = {
    checkChain: () => requireOnChain(workspace, record.drop),
    onListening: () =>
      printResult(options, { url, schema }, [
        `The indexer is at ${url}. Its /ready answers once it has caught up.`,
      ]),
    stopped,
  };
  // Ponder's errors quote the RPC's URL.
  const reporter = { ...terminal, note: (line: string) => say(redactQuoted(withoutUrls(line))) };
  try {
    await withLock(`${root}.lock`, () =>
      superviseIndexer({ root, ponder, schema, host, port, serveOnly, settings }, hooks, reporter),
    );
  } finally {
    if (serveOnly) rmSync(root, { recursive: true, force: true });
  }
}
