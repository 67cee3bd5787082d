import { parseAddress } from "../../sdk/chain/addresses.ts";
import { loadConfig } from "../../sdk/node/loadConfig.ts";
import { type DevOptions, startDev } from "../../sdk/node/local/startDev.ts";
import { parseMoment } from "../../sdk/parseMoment.ts";
import type { ChainOptions } from "../support/chainAccess.ts";
import { startDevServices } from "../support/devServices.ts";
import { aligned, printResult, say, terminal } from "../support/terminal.ts";

export async function run(
  options: ChainOptions &
    Omit<DevOptions, "vaults"> & { vault?: string[]; time?: string; relay: boolean; indexer: boolean },
): Promise<void> {
  // Exiting stops the chain and removes the temporary files, even in the middle of starting.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit(0));

  const vaults = (options.vault ?? []).map(parseAddress);
  const startTime = options.time
    ? parseMoment(options.time, Math.floor(Date.now() / 1000), "--time")
    : undefined;
  const project = await loadConfig(options.config);
  const dev = await startDev(project, { ...options, vaults, startTime }, terminal);
  const { url, contactSheetUrl, rpcUrl, address, wallets, fork } = dev;
  printResult(options, { url, contactSheetUrl, rpcUrl, address, wallets, fork }, [
    "",
    ...aligned(
      [
        ["Site", url],
        ["Contact sheet", contactSheetUrl],
        ["Chain", rpcUrl],
        ["Drop", address],
        ...wallets.map(({ name, address }) => [name, address] as const),
      ],
      "  ",
    ),
    "",
    `Open ${url} and connect the demo's hot wallet. Ctrl-C stops everything.`,
  ]);

  startDevServices(dev, { ...options, signup: !!project.config.signup });

  await dev.chainExited;
  // Ctrl-C reaches the chain too, and may get there first.
  await new Promise((resolve) => setTimeout(resolve, 200));
  say("Error: The local chain has stopped, so the site has too. Run dev again.");
  // The services would keep this process alive.
  process.exit(1);
}
