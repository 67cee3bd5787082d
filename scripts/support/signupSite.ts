import { chainFromConfig } from "../../sdk/chain/chains.ts";
import { connect } from "../../sdk/chain/connect.ts";
import type { EarlyProject } from "../../sdk/config/project.ts";
import { ColdmintError } from "../../sdk/errors.ts";
import { readRecord, recordedChains, storeOf } from "../../sdk/project/record.ts";
import { createManifest } from "../../sdk/site/createManifest.ts";
import { writeSite } from "../../sdk/site/writeSite.ts";
import type { ChainOptions } from "./chainAccess.ts";
import { printResult, terminal } from "./terminal.ts";

/** Writes a site that is only the sign-up's page. False, and nothing written, once the drop is deployed. */
export async function writeSignupSite(
  project: EarlyProject,
  options: ChainOptions & { out: string; template?: string },
): Promise<boolean> {
  const { config } = project;
  const { out, rpcUrl, template } = options;
  const store = storeOf(project);
  const named = config.chain === undefined ? undefined : chainFromConfig(config.chain);
  const chain = rpcUrl ? (await connect(rpcUrl, named)).chain : named;
  if (chain ? (await readRecord(store, chain.id))?.drop : (await recordedChains(store)).length) return false;
  if (!chain) throw new ColdmintError("The site has no chain. Name one in the config, or pass --rpc-url.");

  const manifest = createManifest(config, chain, undefined, []);
  await writeSite(out, { project, store, manifest, upcoming: [], template }, terminal);
  printResult(options, { out, address: null, lists: [] }, [
    `Wrote the sign-up's site to ${out}. Upload the folder to any static host, and write it again once the drop is deployed on ${chain.name}.`,
  ]);
  return true;
}
