import { applyArt, contractUriFor, provenanceFault } from "../../art/applyArt.ts";
import { contractCall } from "../../chain/call.ts";
import { getShuffle } from "../../drop/shuffle.ts";
import { ColdmintError } from "../../errors.ts";
import { collectionAbi } from "../../generated/abis.ts";
import { metadataOf } from "../../project/metadataOf.ts";
import { printable } from "../../text.ts";
import { command } from "../../wording.ts";
import type { Change } from "../changes.ts";
import type { MetadataCheckOptions } from "../metadata/checkMetadata.ts";
import { checkMetadata } from "../metadata/checkMetadata.ts";
import { requireCollection } from "../metadata/collection.ts";
import { commitChange, drawChange, requireMintingOver } from "../metadata/shuffle.ts";
import type { ActionContext, OwnerAction } from "../types.ts";

/** Puts the tokens' real URIs on chain. With a shuffle, it also commits to a block and draws the order from its hash. */
export function reveal(options: MetadataCheckOptions): OwnerAction {
  return {
    name: "reveal",
    async plan(context) {
      const { client, drop, account, reporter } = context;
      const ifNothing = `The drop is already revealed. ${command("deploy")} changes its base URI.`;
      if (!drop.shuffled) return { changes: await revealChanges(context, options), ifNothing };

      const { seedBlock, seed } = await getShuffle(client, drop);
      if (seed) return { changes: [], ifNothing };
      if (seedBlock) {
        const draw = await drawChange(client, drop, reporter);
        return { changes: [draw], sender: draw.forOwner ? undefined : account };
      }
      requireMintingOver(drop);
      const metadata = await revealChanges(context, options);
      return {
        changes: [...metadata, commitChange(drop, metadata.length > 0)],
        followUp: () => drawChange(client, drop, reporter),
      };
    },
  };
}

export async function revealChanges(
  {
    project,
    client,
    drop,
    reporter,
    dryRun,
  }: Pick<ActionContext, "project" | "client" | "drop" | "reporter" | "dryRun">,
  options: MetadataCheckOptions,
): Promise<Change[]> {
  const { metadata: live, provenanceHash } = await requireCollection(client, drop);
  const { config, art } = await applyArt(project, reporter);
  const wanted = metadataOf(config, true);
  if (!wanted?.baseURI)
    throw new ColdmintError("There is nothing to reveal yet. Set token.art or token.baseURI in the config.", {
      code: "NothingToReveal",
      field: "token.baseURI",
    });
  if (live.baseURI) return [];
  wanted.contractURI = contractUriFor(wanted.contractURI, art, live);
  const fault = art && provenanceFault(provenanceHash, art);
  if (fault) throw new ColdmintError(`Nothing was sent. ${fault.message}`, fault);

  const details = [
    printable(`baseURI: ${wanted.baseURI}`),
    ...(await checkMetadata(
      { client, config: project.config },
      drop,
      wanted,
      { ...options, dryRun },
      reporter,
    )),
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
