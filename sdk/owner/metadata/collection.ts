// The transactions that put the tokens' URIs on chain, or fix them for good. Each looks at them first.

import { type Client, zeroHash } from "viem";
import { applyArt, provenanceFault } from "../../art/applyArt.ts";
import { contractCall } from "../../chain/call.ts";
import { requireAnswers, tryReadAll } from "../../chain/readAll.ts";
import { isCollection, isCustom, mintsInWorld } from "../../drop/standards.ts";
import type { Drop } from "../../drop/types.ts";
import { ColdmintError } from "../../errors.ts";
import { collectionAbi } from "../../generated/abis.ts";
import { type Metadata, metadataOf } from "../../project/metadataOf.ts";
import type { Target } from "../../project/target.ts";
import type { Workspace } from "../../project/workspace.ts";
import type { Reporter } from "../../reporter.ts";
import { printable } from "../../text.ts";
import type { Change } from "../changes.ts";
import type { Step } from "../steps.ts";
import { checkMetadata, describeHidden, type MetadataCheckOptions } from "./checkMetadata.ts";

type CollectionState = { metadata: Metadata; frozen: boolean; provenanceHash?: string };

export async function revealChanges(
  workspace: Workspace,
  drop: Drop,
  options: MetadataCheckOptions,
  reporter: Reporter,
): Promise<Change[]> {
  const { metadata: live, provenanceHash } = await requireCollection(workspace.client, drop);
  const { config, art } = await applyArt(workspace, reporter);
  const wanted = metadataOf(config, true);
  if (!wanted?.baseURI)
    throw new ColdmintError("There is nothing to reveal yet. Set token.art or token.baseURI in the config.");
  if (live.baseURI) return [];
  const fault = art && provenanceFault(provenanceHash, art);
  if (fault) throw new ColdmintError(`Nothing was sent. ${fault.message}`);

  const details = [
    printable(`baseURI: ${wanted.baseURI}`),
    ...(await checkMetadata(workspace, drop, wanted, options, reporter)),
    ...(provenanceHash ? [`provenance hash: ${provenanceHash}`] : []),
  ];
  return [
    {
      description: "Reveal the metadata",
      details,
      call: contractCall(drop.address, collectionAbi, "setMetadata", [wanted]),
    },
  ];
}

export async function freezeChanges(
  workspace: Workspace,
  drop: Drop,
  options: MetadataCheckOptions,
  reporter: Reporter,
): Promise<Change[]> {
  const { metadata, frozen } = await requireCollection(workspace.client, drop);
  if (frozen) return [];
  if (metadata.baseURI && !options.skipMetadataCheck) await requireCurrent(workspace, metadata, reporter);
  const details = [
    printable(`baseURI stays ${metadata.baseURI}`),
    // Before the reveal, the contract refuses, and says why.
    ...(metadata.baseURI ? await checkMetadata(workspace, drop, metadata, options, reporter) : []),
    "this cannot be undone",
  ];
  return [
    {
      description: "Freeze the metadata",
      details,
      call: contractCall(drop.address, collectionAbi, "freezeMetadata", []),
    },
  ];
}

/** A correction that is only in the config would be shut out for good. */
async function requireCurrent(workspace: Workspace, live: Metadata, reporter: Reporter): Promise<void> {
  const { config, art } = await applyArt(workspace, reporter);
  const wanted = metadataOf(config, true);
  const stale = (["baseURI", "uriSuffix", "contractURI"] as const).find(
    (field) => wanted?.[field] !== live[field],
  );
  if (!wanted?.baseURI || !stale) return;
  throw new ColdmintError(
    `Nothing was sent. ${art ? "The art or its traits differ" : `token.${stale} differs`} from what is on chain. Run ${art ? "`coldmint publish art --revealed` and " : ""}\`coldmint deploy\` first or, to freeze what is there, pass --skip-metadata-check.`,
  );
}

/** The lines on the tokens' URIs, if the plan gives any token one that it did not have. */
export async function checkPlannedMetadata(
  workspace: Workspace,
  { drop, target, steps }: { drop?: Drop; target: Target; steps: readonly Step[] },
  options: MetadataCheckOptions,
  reporter: Reporter,
): Promise<string[]> {
  const [hidden, revealed] = [false, true].map((isRevealed) => metadataOf(target.config, isRevealed));
  if (!hidden || !revealed) return [];
  const sent = steps.find(({ call }) => call?.functionName === "setMetadata")?.call?.args[0] as
    | Metadata
    | undefined;
  const addsEdition = target.stages.some(
    ({ tokenId }) => !drop?.stages.some((live) => live.tokenId === tokenId),
  );
  const metadata = drop
    ? (sent ?? (addsEdition && (await getCollection(workspace.client, drop))?.metadata))
    : hidden;
  if (!metadata) return [];

  const later =
    !metadata.baseURI && revealed.baseURI ? await describeHidden(workspace, target, revealed) : [];
  const lines = [...(await checkMetadata(workspace, target, metadata, options, reporter)), ...later];
  return lines.length ? ["The tokens' URIs:", ...lines.map((line) => `  ${line}`)] : [];
}

/** Undefined for a drop that is no NFT collection. */
export async function getCollection(
  client: Client,
  { address, standard }: Drop,
): Promise<CollectionState | undefined> {
  if (!isCollection(standard)) return undefined;
  const reads = (["metadata", "metadataFrozen", "provenanceHash"] as const).map((name) =>
    contractCall(address, collectionAbi, name, []),
  );
  const answers = await tryReadAll(client, reads);
  if (isCustom(standard) && answers.includes(undefined)) return undefined;
  const [metadata, frozen, provenanceHash] = requireAnswers<[Metadata, boolean, string]>(reads, answers);
  return { metadata, frozen, provenanceHash: provenanceHash === zeroHash ? undefined : provenanceHash };
}

async function requireCollection(client: Client, drop: Drop): Promise<CollectionState> {
  const collection = await getCollection(client, drop);
  if (!collection)
    throw new ColdmintError(
      mintsInWorld(drop.standard)
        ? "The token's metadata is the World's, and not the drop's."
        : `${isCustom(drop.standard) ? "This" : "An erc20"} drop has no metadata.`,
    );
  return collection;
}
