import { existsSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Address } from "viem";
import { getProjectArt } from "../../art/projectArt.ts";
import type { Project } from "../../config/project.ts";
import { isCollectionToken } from "../../config/tokens.ts";
import { ColdmintError } from "../../errors.ts";
import type { Store } from "../../project/record.ts";
import { requireDeployed } from "../../project/workspace.ts";
import { type DemoWallet, MANIFEST_FILE, type Manifest } from "../../published/manifest.ts";
import { gatewaysOf } from "../../published/mediaUrl.ts";
import { type Reporter, silent } from "../../reporter.ts";
import { createManifest } from "../../site/createManifest.ts";
import { READ_BY_ANY_PAGE } from "../../site/hostHeaders.ts";
import { writeSite } from "../../site/writeSite.ts";
import { writeJson } from "../../storage/files.ts";
import { option } from "../../wording.ts";
import { scanWholeLogIndex } from "../../world/scanLogIndex.ts";
import { disk, toPortablePath } from "../disk/disk.ts";
import { makeScratchFolder } from "../disk/leftovers.ts";
import { siteTemplate } from "../siteTemplate.ts";
import { CONTACT_SHEET_PATH, showArt } from "./devArt.ts";
import { type DevChainOptions, removeDevStore, startDevChain } from "./devChain.ts";
import { deployForDev } from "./devDeploy.ts";
import { prepareForkWallets } from "./forkWallets.ts";
import { requireFreePort } from "./listen.ts";
import { placeStandIns, prepareWallets } from "./practice.ts";
import { serveFolders } from "./serveFolders.ts";

export type DevOptions = DevChainOptions & {
  port: number;
  vaults: Address[];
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
  /** Only on a fork: the real chain, and the block that was copied. */
  fork?: { chainId: number; block: bigint };
  chainExited: Promise<unknown>;
  /** A temporary folder, which is removed when this stops. */
  scratch: string;
  /** Adds the URL of a service that has started to the site's manifest. */
  announce(service: Pick<Manifest, "relayUrl" | "indexerUrl" | "signupUrl">): Promise<void>;
  stop(): Promise<void>;
};

const PREVIEW_FOLDER = "preview/";

/** Starts a local chain or a fork, deploys the project on it, and serves its site with demo wallets. */
export async function startDev(project: Project, options: DevOptions, reporter: Reporter): Promise<Dev> {
  if (options.port && options.port === options.rpcPort)
    throw new ColdmintError(`${option("port")} and ${option("rpcPort")} are the same. Give each its own.`, {
      code: "DevPortsEqual",
      option: "rpcPort",
    });
  await requireFreePort(options.port, "port");
  await requireFreePort(options.rpcPort, "rpcPort");
  const preview = previewOf(project);
  // The art's warnings are left out here, since the deploy's plan reports them.
  const art = await getProjectArt(project, { ...reporter, warn() {} });

  const servers: { stop(): Promise<void> }[] = [];
  const scratch = makeScratchFolder();
  let ownStore: Store | undefined;
  function removeFolders(): void {
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
    if (ownStore) removeDevStore(ownStore);
  }
  process.once("exit", removeFolders);
  async function stop(): Promise<void> {
    await Promise.all(servers.map((server) => server.stop()));
    process.off("exit", removeFolders);
    removeFolders();
  }

  try {
    const chain = await startDevChain(project, options, servers, reporter);
    const { anvil, workspace } = chain;
    const { client, store } = workspace;
    const { fork } = client;
    ownStore = store;

    if (!fork) await placeStandIns(client, project, reporter);
    const { drop, target } = await deployForDev(chain, options.ensRpcUrl, reporter);
    const opening = Math.min(...drop.stages.map(({ start }) => start));
    if (opening > drop.time)
      reporter.note(
        `No stage is open yet. To try the first, add ${option("time", new Date(opening * 1000).toISOString())}.`,
      );
    const record = await requireDeployed(store, client.chain.id);
    const { vaults } = options;
    const wallets = fork
      ? await prepareForkWallets(client, { drop, target, block: BigInt(record.drop.block), vaults }, reporter)
      : await prepareWallets(client, drop, target, vaults);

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
    const site = join(scratch, "site");
    const manifest = await writeSite(
      { storage: disk, folder: toPortablePath(site) },
      {
        template: siteTemplate(options.template),
        project,
        store,
        record,
        manifest: { ...createManifest(localConfig, client.chain, record, [...target.lists.values()]), demo },
        configLists: [],
        logIndex: await scanWholeLogIndex(client, drop, silent),
      },
      // The hosts' limits do not apply to a local server.
      { ...reporter, warn() {} },
    );

    // Lists come straight from the store, so that a deploy to this chain shows at once.
    const server = await serveFolders(
      options.port,
      {
        ...(art && (await showArt(workspace, drop, art, scratch))),
        "/lists/": join(store.folder, "lists"),
        ...(preview && { [`/${PREVIEW_FOLDER}`]: preview.folder }),
        "/": site,
      },
      READ_BY_ANY_PAGE,
    );
    servers.push(server);
    // Services can start at the same moment, and two writes of one file must not overlap.
    let lastWrite = Promise.resolve();
    function announce(fields: Partial<Manifest>): Promise<void> {
      Object.assign(manifest, fields);
      lastWrite = lastWrite.then(() => writeJson(disk, join(site, MANIFEST_FILE), manifest));
      return lastWrite;
    }
    if (art) await announce({ ipfsGateway: server.url, ipfsGateways: [server.url, ...gatewaysOf(manifest)] });
    return {
      url: server.url,
      contactSheetUrl: art && server.url + CONTACT_SHEET_PATH,
      rpcUrl: anvil.url,
      address: drop.address,
      wallets,
      fork: fork && { chainId: fork.chainId, block: fork.block },
      chainExited: anvil.exited,
      scratch,
      announce,
      stop,
    };
  } catch (error) {
    await stop();
    throw error;
  }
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
      { code: "DevMetadataNotFound", values: { path: dev.metadata }, field: "dev.metadata" },
    );
  if (!isCollectionToken(token) || !token.baseURI?.endsWith("/"))
    throw new ColdmintError(
      'dev.metadata is shown in place of token.baseURI, so set that to a folder\'s URI, ending in "/".',
      { code: "DevMetadataNeedsBaseUri", field: "token.baseURI" },
    );
  return { uri: token.baseURI, folder };
}
