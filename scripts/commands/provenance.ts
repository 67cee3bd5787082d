import { provenanceOf } from "../../sdk/art/provenance.ts";
import { disk, toPortablePath } from "../../sdk/node/disk/disk.ts";
import { plural } from "../../sdk/text.ts";
import { type OutputOptions, printResult, say } from "../support/terminal.ts";

export async function run(folder: string, options: OutputOptions): Promise<void> {
  const provenance = await provenanceOf({ storage: disk, folder: toPortablePath(folder) });
  say(`Hashed ${plural(provenance.files, "file")}.`);
  printResult(options, provenance, [provenance.hash]);
}
