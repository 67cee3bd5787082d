import { chainFromConfig } from "../../sdk/chain/chains.ts";
import { connect } from "../../sdk/chain/connect.ts";
import { disk, toPortablePath } from "../../sdk/node/disk/disk.ts";
import { loadEarlyConfig } from "../../sdk/node/loadConfig.ts";
import { siteTemplate } from "../../sdk/node/siteTemplate.ts";
import { buildSite } from "../../sdk/site/buildSite.ts";
import { plural } from "../../sdk/text.ts";
import type { ChainOptions } from "../support/chainAccess.ts";
import { printResult, terminal } from "../support/terminal.ts";

export async function run(options: ChainOptions & { out: string; template?: string }): Promise<void> {
  const { out, rpcUrl, ensRpcUrl } = options;
  const project = await loadEarlyConfig(options.config);
  const configChain = project.config.chain === undefined ? undefined : chainFromConfig(project.config.chain);
  const { chain, address, lists } = await buildSite(
    project,
    {
      template: siteTemplate(options.template),
      out: { storage: disk, folder: toPortablePath(out) },
      client: rpcUrl ? await connect(rpcUrl, configChain) : undefined,
      rpcUrl,
      ensRpcUrl,
    },
    terminal,
  );
  printResult(options, { out, address: address ?? null, lists }, [
    address
      ? `Wrote the site for ${address} on ${chain.name} to ${out}, with ${plural(lists.length, "list")}. Upload the folder to any static host.`
      : `Wrote the sign-up's site to ${out}. Upload the folder to any static host, and write it again once the drop is deployed on ${chain.name}.`,
  ]);
}
