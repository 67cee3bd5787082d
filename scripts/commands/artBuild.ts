import { join } from "node:path";
import { describePairing } from "../../sdk/art/pairing.ts";
import type { ArtSource } from "../../sdk/art/types.ts";
import { buildArt } from "../../sdk/node/buildArt.ts";
import { formatCount } from "../../sdk/text.ts";
import { UsageError } from "../support/reportFailure.ts";
import { aligned, type OutputOptions, onProgress, printResult } from "../support/terminal.ts";

export async function run(
  folder: string,
  options: OutputOptions & Omit<ArtSource, "folder"> & { out: string },
): Promise<void> {
  const { out } = options;
  if (!out) throw new UsageError("--out is empty. Name a folder.");
  const {
    baseURI,
    uriSuffix,
    placeholderURI,
    contractURI,
    provenanceHash,
    tokens,
    traits,
    pairing,
    archives,
  } = await buildArt({ ...options, folder, onProgress });
  const cars = (isSecret: boolean): string[] =>
    archives.flatMap((one) => (one.isSecret === isSecret ? join(out, one.file) : []));
  const uris = { baseURI, uriSuffix, placeholderURI, contractURI, provenanceHash };
  printResult(
    options,
    {
      ...uris,
      tokens: tokens.length,
      cars: [...cars(true), ...cars(false)],
      secretCars: cars(true),
      traits,
      pairing,
      out,
    },
    aligned([
      ["Tokens", `${formatCount(tokens.length)}, from ${tokens[0]?.id} to ${tokens.at(-1)?.id}`],
      ...(pairing ? describePairing(pairing) : []),
      ...Object.entries(uris),
      ["Secret until a reveal", cars(true).join(", ")],
      ["Public", cars(false).join(", ")],
    ]),
  );
}
