import type { ConfigOnChain, MetadataCheckOptions } from "../owner/metadata/checkMetadata.ts";
import { checkMetadata, describeHidden } from "../owner/metadata/checkMetadata.ts";
import { getCollection } from "../owner/metadata/collection.ts";
import type { Metadata } from "../project/metadataOf.ts";
import { metadataOf } from "../project/metadataOf.ts";
import type { Reporter } from "../reporter.ts";
import type { Plan } from "./planDeploy.ts";

/** Checks the tokens' URIs if the plan gives any token a new one, and returns the lines that show them. */
export async function checkPlannedMetadata(
  context: ConfigOnChain,
  { drop, target, steps }: Plan,
  options: MetadataCheckOptions & { dryRun?: boolean },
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
    ? (sent ?? (addsEdition && (await getCollection(context.client, drop))?.metadata))
    : hidden;
  if (!metadata) return [];

  const later =
    !metadata.baseURI && revealed.baseURI ? await describeHidden(context.client, target, revealed) : [];
  const lines = [...(await checkMetadata(context, target, metadata, options, reporter)), ...later];
  return lines.length ? ["The tokens' URIs:", ...lines.map((line) => `  ${line}`)] : [];
}
