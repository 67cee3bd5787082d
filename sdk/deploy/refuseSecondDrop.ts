import { isAddress } from "viem";
import { contractCall } from "../chain/call.ts";
import { isLocalChain, ON_THIS_MACHINE } from "../chain/local.ts";
import { tryReadAll } from "../chain/readAll.ts";
import { ColdmintError } from "../errors.ts";
import { dropAbi } from "../generated/abis.ts";
import { refuseOrWarn } from "../owner/session.ts";
import type { Workspace } from "../project/workspace.ts";
import { fetchManifest, siteFolderOf } from "../published/publishedSite.ts";
import type { Reporter } from "../reporter.ts";
import { command, option } from "../wording.ts";

/** Before a drop is created: refuses if the config's site already serves one, since its record is probably lost. */
export async function refuseSecondDrop(
  { client, config }: Pick<Workspace, "client" | "config">,
  { dryRun, allowSecondDrop }: { dryRun?: boolean; allowSecondDrop?: boolean },
  reporter: Reporter,
): Promise<void> {
  if (!config.site?.url || allowSecondDrop) return;
  const site = siteFolderOf(config.site.url);
  // A rehearsal on a local chain works offline.
  if (isLocalChain(client.chain.id) && !ON_THIS_MACHINE.test(`${site}/`)) return;

  const manifest = await fetchManifest(site).catch((error: unknown) => {
    if (!(error instanceof ColdmintError)) throw error;
    // Before a first deploy there is usually no site yet, so this cannot be a refusal.
    reporter.note(
      `${error.message} That is usual before a first deploy. If this drop is live already, stop, and run ${command("adopt <address>")}.`,
    );
  });
  if (manifest?.chain?.id !== client.chain.id || !isAddress(manifest.address)) return;
  const [stageCount] = await tryReadAll(client, [contractCall(manifest.address, dropAbi, "stageCount", [])]);
  if (stageCount === undefined) return;

  const message = `${site} already serves a live drop on this chain, ${manifest.address}, and deployments/ has no record of it. To manage that drop, run ${command(`adopt ${manifest.address}`)}. To create a second one, pass ${option("allowSecondDrop")}.`;
  refuseOrWarn(
    { code: "SiteServesLiveDrop", field: "site.url", values: { site, address: manifest.address }, message },
    { dryRun },
    reporter,
  );
}
