import { reveal } from "../../sdk/owner/actions/reveal.ts";
import type { MetadataCheckOptions } from "../../sdk/owner/metadata/checkMetadata.ts";
import type { SendOptions } from "../support/chainAccess.ts";
import { runOwnerCommand } from "../support/ownerCommand.ts";

export function run(options: SendOptions & MetadataCheckOptions): Promise<void> {
  return runOwnerCommand(options, reveal(options));
}
