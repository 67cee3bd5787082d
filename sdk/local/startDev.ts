import { existsSync, mkdtempSync, rmdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { type Address, createWalletClient, http } from "viem";
import { getBlock } from "viem/actions";
import { getProjectArt } from "../art/projectArt.ts";
import { connect } from "../chain/connect.ts";
import type { Project } from "../config/loadConfig.ts";
import { isCollectionToken } from "../config/tokens.ts";
import { applyPlan } from "../deployment/applyPlan.ts";
import { planDeploy } from "../deployment/planDeploy.ts";
import { devStoreOf } from "../deployment/record.ts";
import type { Target } from "../deployment/target.ts";
import { requireDeployed, type Workspace } from "../deployment/workspace.ts";
import type { Signer } from "../drop/sendCall.ts";
import type { Drop } from "../drop/types.ts";
import { ColdmintError } from "../errors.ts";
import { replaceJson } from "../files/atomic.ts";
import { type Reporter, silent } from "../reporter.ts";
import { createManifest } from "../site/createManifest.ts";
import { READ_BY_ANY_PAGE } from "../site/hostHeaders.ts";
import { type DemoWallet, MANIFEST_FILE, type Manifest } from "../site/manifest.ts";
import { gatewaysOf } from "../site/mediaUrl.ts";
import { writeSite } from "../site/writeSite.ts";
import { scanAllClues } from "../world/scanClues.ts";
import { anvilAccount } from "./accounts.ts";
import { CONTACT_SHEET_PATH, showArt } from "./devArt.ts";
import { requireFreePort } from "./listen.ts";
import { placeStandIns, prepareWallets } from "./practice.ts";
import { serveFolders } from "./serveFolders.ts";
import { startAnvil } from "./startAnvil.ts";

export type DevOptions = {
  port: number;
  rpcPort: number;
  vaults: Address[];
  /** The chain's first time, in seconds. By default, now. */
  startTime?: number;
  ensRpcUrl?: string;
  template?: string;
};

export type Dev = {
  url: string;
  /** Only with `token.art`. */
  contactSheetUrl?: string;
  rpcUrl: string;
  address: Address;
  wallets: DemoWallet[];
  chainExited: Promise<unknown>;
  /** A folder that goes when this stops. */
  scratch: string;
  /** Tells the site of a service that has come up. */
  announce(service: Pick<Manifest, "relayUrl" | "indexerUrl" | "signupUrl">): void;
  stop(): Promise<void>;
};

const PREVIEW_FOLDER = "preview/";

/** Starts a local chain, deploys the project on it, and serves its site with demo wallets. */
export async function startDev(project: Project, options: DevOptions, reporter: Reporter): Promise<Dev> {
  if (options.port && options.port === options.rpcPort)
    throw new ColdmintError("--port and --rpc-port are the same. Give each its own.");
  await requireFreePort(options.port, "--port");
  await requireFreePort(options.rpcPort, "--rpc-port");
  const preview = previewOf(project);
  // The plan warns of what there is to say about it.
  const art = await getProjectArt(project, { ...reporter, warn() {} });

  const servers: { stop(): Promise<void> }[] = [];
  const folders = [mkdtempSync(join(tmpdir(), "coldmint-"))];
  const removeFolders = (): void => removeAll(folders);
  process.once("exit", removeFolders);
  async function stop(): Promise<void> {
    await Promise.all(servers.map((server) => server.stop()));
    process.off("exit", removeFolders);
    removeFolders();
  }

  try {
    // Steady blocks keep the chain's clock going. The odd gas limit gives each run a genesis block of its own.
    const anvil = await startAnvil(options.rpcPort, [
      ...(options.startTime ? ["--timestamp", String(options.startTime)] : []),
      "--mixed-mining",
      "--block-time",
      "2",
      "--gas-limit",
      String(30_000_000 + (process.pid % 1_000_000)),
    ]);
    servers.push(anvil);
    const client = await connect(anvil.url);
    const store = devStoreOf(project.folder, (await getBlock(client, { blockNumber: 0n })).hash);
    folders.push(store.folder);

    const signer = createWalletClient({
      account: anvilAccount(0),
      chain: client.chain,
      transport: http(anvil.url),
      pollingInterval: 50,
    });
    const workspace = { ...project, client, store };
    await placeStandIns(client, project, reporter);
    const { drop, target } = await deployWhole(workspace, signer, options.ensRpcUrl, reporter);
    const opening = Math.min(...drop.stages.map(({ start }) => start));
    if (opening > drop.time)
      reporter.note(
        `No stage is open yet. To try the first, add --time ${new Date(opening * 1000).toISOString()}.`,
      );
    const wallets = await prepareWallets(client, drop, target, options.vaults);

    const record = requireDeployed(store, client.chain.id);
    const localConfig = {
      ...project.config,
      site: {
        ...project.config.site,
        rpcUrl: [anvil.url],
        explorerUrl: undefined,
        relayUrl: undefined,
        paymasterUrl: undefined,
        indexerUrl: undefined,
        signupUrl: undefined,
        walletConnectProjectId: undefined,
      },
    };
    const demo: Manifest["demo"] = {
      wallets,
      preview: preview && { uri: preview.uri, folder: PREVIEW_FOLDER },
    };
    const manifest = {
      ...createManifest(localConfig, client.chain, record, [...target.lists.values()]),
      demo,
    };
    const site = join(folders[0] as string, "site");
    await writeSite(
      site,
      {
        project,
        store,
        record,
        manifest,
        upcoming: [],
        clues: await scanAllClues(client, drop, silent),
        template: options.template,
      },
      reporter,
    );

    // Lists come straight from the store, so that a deploy to this chain shows at once.
    const server = await serveFolders(
      options.port,
      {
        ...(art && (await showArt(workspace, drop, art, folders[0] as string))),
        "/lists/": join(store.folder, "lists"),
        ...(preview && { [`/${PREVIEW_FOLDER}`]: preview.folder }),
        "/": site,
      },
      READ_BY_ANY_PAGE,
    );
    servers.push(server);
    const announce = (fields: Partial<Manifest>): void =>
      replaceJson(join(site, MANIFEST_FILE), Object.assign(manifest, fields));
    if (art) announce({ ipfsGateway: server.url, ipfsGateways: [server.url, ...gatewaysOf(manifest)] });
    return {
      url: server.url,
      contactSheetUrl: art && server.url + CONTACT_SHEET_PATH,
      rpcUrl: anvil.url,
      address: drop.address,
      wallets,
      chainExited: anvil.exited,
      scratch: folders[0] as string,
      announce,
      stop,
    };
  } catch (error) {
    await stop();
    throw error;
  }
}

/** A second round adds the stages that did not fit in the creation. */
async function deployWhole(
  workspace: Workspace,
  signer: Signer,
  ensRpcUrl: string | undefined,
  reporter: Reporter,
): Promise<{ drop: Drop; target: Target }> {
  const plan = await planDeploy(workspace, { signer: signer.account.address, ensRpcUrl }, reporter);
  const { drop } = await applyPlan(workspace, plan, signer, silent);
  return drop.stages.length < plan.target.stages.length
    ? deployWhole(workspace, signer, ensRpcUrl, silent)
    : { drop, target: plan.target };
}

function previewOf({
  config: { dev, token },
  folder: projectFolder,
}: Project): { uri: string; folder: string } | undefined {
  if (!dev?.metadata) return undefined;
  const folder = resolve(projectFolder, dev.metadata);
  if (!existsSync(folder))
    throw new ColdmintError(
      `dev.metadata: there is no folder at ${dev.metadata}. Check the path, which is relative to the config.`,
    );
  if (!isCollectionToken(token) || !token.baseURI?.endsWith("/"))
    throw new ColdmintError(
      'dev.metadata stands for token.baseURI, so set that to a folder\'s URI, ending in "/".',
    );
  return { uri: token.baseURI, folder };
}

function removeAll([temporary, store]: string[]): void {
  for (const folder of [temporary, store])
    if (folder) rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  try {
    if (store) rmdirSync(dirname(store));
  } catch {
    // deployments/ holds real records too.
  }
}
