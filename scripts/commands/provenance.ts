import { provenanceOf } from "../../sdk/art/provenance.ts";
import { plural } from "../../sdk/text.ts";
import { type OutputOptions, printResult, say } from "../support/terminal.ts";

export function run(folder: string, options: OutputOptions): void {
  const provenance = provenanceOf(folder);
  say(`Hashed ${plural(provenance.files, "file")}.`);
  printResult(options, provenance, [provenance.hash]);
}
