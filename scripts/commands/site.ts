import type { Chain, Client } from "viem";
import { chainById, chainFromConfig } from "../../sdk/chain/chains.ts";
import { requireOwnChainId } from "../../sdk/chain/fork.ts";
import { isLocalChain } from "../../sdk/chain/local.ts";
import type { Project } from "../../sdk/config/project.ts";
import { worldsOf } from "../../sdk/config/tokens.ts";
import type { Drop } from "../../sdk/drop/types.ts";
import { ColdmintError } from "../../sdk/errors.ts";
import { loadConfig, loadEarlyConfig } from "../../sdk/node/loadConfig.ts";
import { recordedChains, type Store, storeOf } from "../../sdk/project/record.ts";
import { buildStageLists } from "../../sdk/project/stageLists.ts";
import {
  type DeployedRecord,
  IF_ALREADY_LIVE,
  openDeployment,
  openWorkspace,
  requireDeployed,
} from "../../sdk/project/workspace.ts";
import { createManifest, isRemote } from "../../sdk/site/createManifest.ts";
import { findLimitWarnings } from "../../sdk/site/hostFiles.ts";
import { adviseOnSite } from "../../sdk/site/siteAdvice.ts";
import { writeSite } from "../../sdk/site/writeSite.ts";
import { traitsOf } from "../../sdk/stages/traits.ts";
import { plural, quote } from "../../sdk/text.ts";
import { scanWholeLogIndex } from "../../sdk/world/scanLogIndex.ts";
import type { ChainOptions } from "../support/chainAccess.ts";
import { writeSignupSite } from "../support/signupSite.ts";
import { printResult, terminal } from "../support/terminal.ts";

type Deployment = { chain: Chain; store: Store; record: DeployedRecord; drop?: Drop; client?: Client };

type Options = ChainOptions & { out: string; template?: string };

export async function run(options: Options): Promise<void> {
  const early = await loadEarlyConfig(options.config);
  if (early.config.signup && !early.config.site?.signupUrl)
    terminal.warn(
      "The config has a sign-up, and the site no page for it. Set site.signupUrl to where `coldmint signup serve` can be reached.",
    );
  if (early.config.site?.signupUrl && (await writeSignupSite(early, options))) return;
  const project = await loadConfig(options.config);
  const { site } = project.config;
  const { chain, store, record, drop, client } = options.rpcUrl
    ? await fromChain(project, options.rpcUrl)
    : await fromRecord(project);
  const upcoming = [
    ...(await buildStageLists(project, { ...record.token, ensRpcUrl: options.ensRpcUrl }, terminal)).values(),
  ];
  const manifest = createManifest(project.config, chain, record, upcoming);

  const unknown = drop?.stages.find(
    (stage) => traitsOf(stage).hasList && !stage.closed && !manifest.lists.includes(stage.root),
  );
  if (unknown) {
    throw new ColdmintError(
      `The live list of ${quote(unknown.name)}, ${unknown.root}, is neither in deployments/ nor in the config, so the site could not mint there. Get the newest deployments/ folder, or run \`coldmint adopt ${manifest.address} --site <url>\`.`,
    );
  }
  const clues = client && drop && (await scanWholeLogIndex(client, drop, terminal));
  if (!client && worldsOf(project.config).length)
    terminal.warn(
      "Without --rpc-url, the site lacks the World's holders and delegations, so players may have to type them.",
    );
  await writeSite(
    options.out,
    { project, store, record, manifest, upcoming, clues, template: options.template },
    terminal,
  );

  if (!site?.rpcUrl) {
    terminal.warn(
      isLocalChain(chain.id)
        ? `The site looks for the chain at ${manifest.chain.rpcUrls[0]}. Set site.rpcUrl if it is elsewhere.`
        : `Visitors will use ${chain.name}'s public RPC. It may not bear mint day: set site.rpcUrl.`,
    );
  } else if (!isLocalChain(chain.id) && site.rpcUrl.includes(options.rpcUrl ?? "")) {
    terminal.warn(
      "site.rpcUrl is also the RPC that you deploy with, and the site publishes it. If it holds a key, use one that is limited to the site's domain.",
    );
  }
  if (site?.image && !isRemote(site.image) && !site.url)
    terminal.warn("Set site.url, or link previews will not find the picture.");
  for (const { message, mend } of adviseOnSite(project.config)) terminal.warn(`${message} ${mend}`);
  for (const warning of findLimitWarnings(options.out)) terminal.warn(warning);
  printResult(options, { out: options.out, address: manifest.address, lists: manifest.lists }, [
    `Wrote the site for ${manifest.address} on ${chain.name} to ${options.out}, with ${plural(manifest.lists.length, "list")}. Upload the folder to any static host.`,
  ]);
}

async function fromChain(project: Project, rpcUrl: string): Promise<Deployment> {
  const workspace = await openWorkspace(project, rpcUrl);
  requireOwnChainId(workspace.client, "its site would look for the rehearsal's drop on the real chain");
  return {
    client: workspace.client,
    chain: workspace.client.chain,
    store: workspace.store,
    ...(await openDeployment(workspace)),
  };
}

/** A host's build step has the records, and no RPC. */
async function fromRecord(project: Project): Promise<Deployment> {
  const { config } = project;
  const store = storeOf(project);
  const [only, other] = await recordedChains(store);
  if (only === undefined)
    throw new ColdmintError(`This drop is not deployed yet. Run \`coldmint deploy\`. ${IF_ALREADY_LIVE}`);
  if (config.chain === undefined && other !== undefined)
    throw new ColdmintError(
      "This drop is deployed on several chains. Choose one with --rpc-url, or with chain in the config.",
    );
  const chain = config.chain === undefined ? chainById(only) : chainFromConfig(config.chain);
  return { chain, store, record: await requireDeployed(store, chain.id) };
}
