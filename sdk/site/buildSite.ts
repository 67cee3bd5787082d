import type { Address, Chain, Hex } from "viem";
import { chainFromConfig } from "../chain/chains.ts";
import type { ChainClient } from "../chain/connect.ts";
import type { EarlyProject, Project } from "../config/project.ts";
import type { Drop } from "../drop/types.ts";
import { ColdmintError } from "../errors.ts";
import { readRecord, recordedChains, storeOf } from "../project/record.ts";
import { buildStageLists } from "../project/stageLists.ts";
import type { Manifest } from "../published/manifest.ts";
import type { Reporter } from "../reporter.ts";
import { traitsOf } from "../stages/traits.ts";
import type { FileSink, Folder } from "../storage/types.ts";
import { quote } from "../text.ts";
import { command, option } from "../wording.ts";
import { scanWholeLogIndex } from "../world/scanLogIndex.ts";
import { createManifest } from "./createManifest.ts";
import { findDeployment } from "./findDeployment.ts";
import { findSiteWarnings } from "./siteAdvice.ts";
import { writeSite } from "./writeSite.ts";

export type SiteOptions = {
  /** The built Next.js app, to which the drop's own files are added. */
  template: Folder;
  /** A folder, which is replaced in one step, or a sink such as a zip. */
  out: Folder | FileSink;
  /** Without a client, the site is built from `deployments/` alone, as in a host's build step. */
  client?: ChainClient;
  /** The URL behind `client`. It is only used to warn if the site would publish it. */
  rpcUrl?: string;
  ensRpcUrl?: string;
};

export type BuiltSite = {
  chain: Chain;
  /** Missing if the drop is not deployed yet, and the site is only the sign-up's page. */
  address?: Address;
  /** The roots of the lists in the site. */
  lists: Hex[];
};

/** Builds a project's static site: the mint site once the drop is deployed, and before that its sign-up page. */
export async function buildSite(
  project: EarlyProject,
  options: SiteOptions,
  reporter: Reporter,
): Promise<BuiltSite> {
  const { config } = project;
  if (config.signup && !config.site?.signupUrl)
    reporter.warn({
      code: "SiteSignupUrlMissing",
      field: "site.signupUrl",
      message: `The config has a sign-up, but the site has no page for it. Set site.signupUrl to the address where ${command("signup serve")} can be reached.`,
    });

  const chain =
    options.client?.chain ?? (config.chain === undefined ? undefined : chainFromConfig(config.chain));
  return config.site?.signupUrl && !(await isDeployed(project, chain))
    ? buildSignupSite(project, chain, options, reporter)
    : buildMintSite(requireDropConfig(project), options, reporter);
}

async function buildMintSite(project: Project, options: SiteOptions, reporter: Reporter): Promise<BuiltSite> {
  const { template, out, client, rpcUrl, ensRpcUrl } = options;
  const { chain, store, record, drop } = await findDeployment(project, client);
  const configLists = [
    ...(await buildStageLists(project, { ...record.token, ensRpcUrl }, reporter)).values(),
  ];
  const manifest = createManifest(project.config, chain, record, configLists);
  if (drop) requireLiveLists(drop, manifest);

  const logIndex = client && drop && (await scanWholeLogIndex(client, drop, reporter));
  const content = { template, project, store, record, manifest, configLists, logIndex };
  await writeSite(out, content, reporter);
  for (const warning of findSiteWarnings(project.config, chain, { hasClient: !!client, rpcUrl }))
    reporter.warn(warning);
  return { chain, address: manifest.address, lists: manifest.lists };
}

async function buildSignupSite(
  project: EarlyProject,
  chain: Chain | undefined,
  { template, out }: SiteOptions,
  reporter: Reporter,
): Promise<BuiltSite> {
  if (!chain)
    throw new ColdmintError(`The site has no chain. Name one in the config, or pass ${option("rpcUrl")}.`, {
      code: "SiteChainMissing",
      field: "chain",
    });
  const manifest = createManifest(project.config, chain, undefined, []);
  await writeSite(out, { template, project, store: storeOf(project), manifest, configLists: [] }, reporter);
  return { chain, lists: [] };
}

/** Whether the drop is recorded on this chain or, if the chain is not known, on any. */
async function isDeployed(project: Folder, chain: Chain | undefined): Promise<boolean> {
  const store = storeOf(project);
  return chain ? !!(await readRecord(store, chain.id))?.drop : (await recordedChains(store)).length > 0;
}

function requireDropConfig(project: EarlyProject): Project {
  const { token, stages } = project.config;
  if (token && stages) return { ...project, config: { ...project.config, token, stages } };
  const field = token ? "stages" : "token";
  throw new ColdmintError(
    `The config has no ${field}, which a mint site needs. Add the drop's token and stages. For a site with only the sign-up, before the drop is deployed, set site.signupUrl.`,
    { code: "SiteNeedsDropConfig", values: { field }, field },
  );
}

function requireLiveLists(drop: Drop, { address, lists }: Manifest): void {
  const stage = drop.stages.find((one) => traitsOf(one).hasList && !one.closed && !lists.includes(one.root));
  if (!stage) return;
  throw new ColdmintError(
    `The live list of ${quote(stage.name)}, ${stage.root}, is neither in deployments/ nor in the config, so the site could not mint in that stage. Get the newest deployments/ folder, or run ${command(`adopt ${address}`, { site: "<url>" })}.`,
    { code: "SiteLiveListMissing", values: { stage: stage.name, root: stage.root, address } },
  );
}
