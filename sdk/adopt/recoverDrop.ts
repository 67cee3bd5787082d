// Rebuilds a project from a live drop. It reads the chain, and writes nothing.

import { type Address, type Hex, zeroAddress, zeroHash } from "viem";
import type { ShardedList } from "../allowlist/formats/sharded.ts";
import { contractCall } from "../chain/call.ts";
import type { ChainClient } from "../chain/connect.ts";
import { readAll } from "../chain/readAll.ts";
import type { Config, DropConfig } from "../config/schema.ts";
import { validateConfig } from "../config/validateConfig.ts";
import type { Source } from "../creation/sourceOf.ts";
import type { Drop } from "../drop/types.ts";
import type { Problem } from "../errors.ts";
import { ColdmintError, linesOf } from "../errors.ts";
import { dropAbi } from "../generated/abis.ts";
import type { DeployedRecord } from "../project/workspace.ts";
import { getDrop } from "../read/getDrop.ts";
import type { Reporter } from "../reporter.ts";
import { FORMAT_VERSION } from "../stored.ts";
import { printable, quote } from "../text.ts";
import { findOrigin, findPastRoots, type StageRoot } from "./findHistory.ts";
import { identifyCode } from "./identifyCode.ts";
import { readSettings, type Settings } from "./readSettings.ts";
import { recordContracts } from "./recordContracts.ts";
import { chainConfigOf, type PublishedSite, siteConfigOf } from "./siteConfig.ts";
import { configurableStages, type ListFile, stageConfigsOf } from "./stageConfigs.ts";

export type Recovery = {
  address: Address;
  /** A site whose manifest is known to be this drop's. */
  site?: PublishedSite;
  /** The project's config, if it still has one. */
  config?: Config;
  /** Returns the list whose rows hash to this root, or undefined if it cannot be found. */
  findList(root: Hex, drop: Drop): Promise<ShardedList | undefined>;
};

export type RecoveredDrop = {
  drop: Drop;
  record: DeployedRecord;
  sources: Source[];
  lists: Map<Hex, ShardedList>;
  /** The lists that were not found. `isLive` means that a stage that is not closed uses the list. */
  missingLists: (StageRoot & { isLive: boolean })[];
  /** For a project without a config: one that matches the chain, and the list files that it names. `notes` say what it lacks. */
  newProject?: { config: DropConfig; files: ListFile[]; notes: Problem[] };
};

/** The fixed settings that say which token a config is about. */
const IDENTITY = ["standard", "name", "symbol", "address", "world", "namespace"] as const;
/** A placeholder for validating the other settings, since a config may not be able to describe a hand-made drop's stages. */
const ANY_STAGE = { name: "Any", kind: "gated", collection: "0x0000000000000000000000000000000000000001" };

export async function recoverDrop(
  client: ChainClient,
  recovery: Recovery,
  reporter: Reporter,
): Promise<RecoveredDrop> {
  const { site, config } = recovery;
  const chainId = client.chain.id;
  const drop = await getDrop(client, recovery);
  const [owner] = await readAll<[Address]>(client, [contractCall(drop.address, dropAbi, "owner", [])]);
  if (owner === zeroAddress && !drop.stages.length)
    throw new ColdmintError(
      `${drop.address} is the shared code that clones run, and not a drop. Use the address that collectors mint from.`,
      { code: "AdoptSharedCode", values: { address: drop.address } },
    );

  const stated = site?.manifest.deployBlock ?? "";
  const origin = await findOrigin(
    client,
    drop.address,
    /^\d+$/.test(stated) ? BigInt(stated) : undefined,
    reporter,
  );
  const code = await identifyCode(client, drop, owner, origin);
  const written = await readSettings(client, chainId, { drop, origin, code, config });
  const tokenId = drop.standard === "erc1155" ? 0 : undefined;
  const settings = validateConfig(
    { ...written, stages: [{ ...ANY_STAGE, tokenId }] },
    "A config for this drop",
  );
  if (config) requireSameToken(config, settings, drop);
  const hasOwnRegistry = config?.delegation?.registry === "new";
  const { contracts, sources } = await recordContracts(client, chainId, {
    drop,
    origin,
    code,
    settings,
    hasOwnRegistry,
  });

  const roots = rootsOf(drop, await findPastRoots(client, drop.address, origin, reporter), site);
  const lists = new Map<Hex, ShardedList>();
  for (const root of new Set(roots.map((one) => one.root))) {
    const list = await recovery.findList(root, drop);
    if (list) lists.set(root, list);
  }
  const isLive = ({ stage, root }: StageRoot): boolean =>
    configurableStages(drop).some((live) => live.name === stage && live.root === root);
  return {
    drop,
    record: {
      version: FORMAT_VERSION,
      chainId,
      stages: Object.fromEntries(drop.stages.map(({ name, number }) => [name, number])),
      lists: roots.filter(({ root }) => lists.has(root)),
      token: { name: drop.token.name, decimals: drop.token.decimals, priceDecimals: drop.currency.decimals },
      ...contracts,
    },
    sources,
    lists,
    missingLists: roots
      .filter(({ root }) => !lists.has(root))
      .map((one) => ({ ...one, isLive: isLive(one) })),
    newProject: config ? undefined : newProjectOf(client, drop, written, lists, site),
  };
}

/** Every list that was or is live, and then the others on the site, whose stages are not known. */
function rootsOf(drop: Drop, past: StageRoot[], site?: PublishedSite): StageRoot[] {
  const present = drop.stages
    .map(({ name, root }) => ({ stage: name, root }))
    .filter(({ root }) => root !== zeroHash);
  const onChain = [
    ...new Map([...past, ...present].map((one) => [`${one.root} ${one.stage}`, one])).values(),
  ];
  const published = [site?.manifest.lists ?? []].flat().filter((root) => /^0x[0-9a-f]{64}$/.test(root));
  const others = [...new Set(published)].filter((root) => !onChain.some((one) => one.root === root));
  return [...onChain, ...others.map((root) => ({ stage: "", root }))];
}

function newProjectOf(
  { chain }: ChainClient,
  drop: Drop,
  { token, ...settings }: Settings,
  lists: ReadonlyMap<Hex, ShardedList>,
  site?: PublishedSite,
): RecoveredDrop["newProject"] {
  const { stages, files } = stageConfigsOf(drop, lists);
  const config = {
    chain: chainConfigOf(chain, site),
    token,
    stages,
    ...settings,
    site: site && siteConfigOf(site, drop.token.name),
  };
  try {
    validateConfig(config, "A config for this drop");
  } catch (cause) {
    if (!(cause instanceof ColdmintError)) throw cause;
    throw new ColdmintError(
      linesOf(
        cause,
        "The drop's stages were set by hand in a way that a config cannot describe. Write a config with the drop's token and any stage, and adopt the drop again. ",
      ),
      { code: "AdoptStagesNotConfigurable", values: cause.values, cause },
    );
  }
  return { config, files, notes: [...describeGaps(config)] };
}

/** The settings that the original config may have had, and that only the creator can restore. */
function* describeGaps({ token, site }: DropConfig): Generator<Problem> {
  if ("reveal" in token && token.reveal && !token.baseURI)
    yield {
      code: "AdoptedWithoutArt",
      field: "token.baseURI",
      message:
        "The drop is not revealed, so the chain does not know its art. Set token.baseURI or token.art before you reveal it.",
    };
  if (!site)
    yield {
      code: "AdoptedWithoutSite",
      field: "site",
      message: "The site's title, picture, RPCs and other settings are not on chain. Set them under site.",
    };
  if (site?.signupUrl)
    yield {
      code: "AdoptedWithoutSignup",
      field: "signup",
      message: "The sign-up's terms are not on chain. To run its service, set them under signup.",
    };
}

/** A mistyped address must not tie a project to someone else's drop. */
function requireSameToken(config: Config, live: Config, { address }: Drop): void {
  const [ours, theirs] = [config.token, live.token] as [Record<string, unknown>, Record<string, unknown>];
  // A custom drop's name is only a label.
  const fields = live.token.standard === "custom" ? IDENTITY.slice(0, 1) : IDENTITY;
  const field = fields.find((name) => ours[name] !== theirs[name]);
  if (!field) return;
  throw new ColdmintError(
    printable(
      `The drop at ${address} is not the one in the config: token.${field} is ${quote(String(theirs[field]))} on chain, and ${quote(String(ours[field]))} in the config. Check the address, correct the config, or adopt the drop in an empty folder.`,
    ),
    {
      code: "AdoptTokenDiffers",
      values: { address, onChain: theirs[field], inConfig: ours[field] },
      field: `token.${field}`,
    },
  );
}
