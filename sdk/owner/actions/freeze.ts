import { applyArt, contractUriFor } from "../../art/applyArt.ts";
import { contractCall } from "../../chain/call.ts";
import type { Project } from "../../config/project.ts";
import { getShuffle } from "../../drop/shuffle.ts";
import { ColdmintError } from "../../errors.ts";
import { collectionAbi } from "../../generated/abis.ts";
import type { Metadata } from "../../project/metadataOf.ts";
import { metadataOf } from "../../project/metadataOf.ts";
import type { Reporter } from "../../reporter.ts";
import { printable } from "../../text.ts";
import { command, option } from "../../wording.ts";
import type { MetadataCheckOptions } from "../metadata/checkMetadata.ts";
import { checkMetadata } from "../metadata/checkMetadata.ts";
import { requireCollection } from "../metadata/collection.ts";
import type { OwnerAction } from "../types.ts";

/** Gives up changing the metadata, for good. */
export function freeze(options: MetadataCheckOptions): OwnerAction {
  return {
    name: "freeze",
    async plan({ project, client, drop, reporter, dryRun }) {
      const { metadata, frozen } = await requireCollection(client, drop);
      if (frozen) return { changes: [], ifNothing: "The metadata is already frozen." };
      if (drop.shuffled && !(await getShuffle(client, drop)).seedBlock)
        throw new ColdmintError(
          `Nothing was sent. The shuffle is still to come, and would change the tokens' URIs after the freeze. Run ${command("reveal")} first.`,
          { code: "FreezeBeforeShuffle" },
        );
      if (metadata.baseURI && !options.skipMetadataCheck) await requireCurrent(project, metadata, reporter);
      const details = [
        printable(`baseURI stays ${metadata.baseURI}`),
        // Before the reveal there is nothing to check: the contract refuses, and says why.
        ...(metadata.baseURI
          ? await checkMetadata(
              { client, config: project.config },
              drop,
              metadata,
              { ...options, dryRun },
              reporter,
            )
          : []),
        "this cannot be undone",
      ];
      const call = contractCall(drop.address, collectionAbi, "freezeMetadata", []);
      return { changes: [{ description: "Freeze the metadata", details, call }] };
    },
  };
}

/** Refuses to freeze while the config has a correction that is not on chain, since it could never be sent afterwards. */
async function requireCurrent(project: Project, live: Metadata, reporter: Reporter): Promise<void> {
  const { config, art } = await applyArt(project, reporter);
  const wanted = metadataOf(config, true);
  if (wanted) wanted.contractURI = contractUriFor(wanted.contractURI, art, live);
  const stale = (["baseURI", "uriSuffix", "contractURI"] as const).find(
    (field) => wanted?.[field] !== live[field],
  );
  if (!wanted?.baseURI || !stale) return;
  const what = art ? "The art or its traits differ" : `token.${stale} differs`;
  const upload = art ? `${command("publish art", { revealed: true })} and ` : "";
  throw new ColdmintError(
    `Nothing was sent. ${what} from what is on chain. Run ${upload}${command("deploy")} first or, to freeze what is there, pass ${option("skipMetadataCheck")}.`,
    { code: "MetadataNotDeployed", field: art ? "token.art" : `token.${stale}` },
  );
}
