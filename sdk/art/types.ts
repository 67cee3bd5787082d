import type { Hex } from "viem";
import { describeProblems, type ListProblem } from "../allowlist/read/describeProblems.ts";
import { ColdmintError } from "../errors.ts";
import { plural } from "../text.ts";
import type { MediaType } from "./mediaTypes.ts";

/** What the art is built from. */
export type ArtSource = {
  folder: string;
  /** A CSV or workbook with a row for each token. */
  traits?: string;
  sheet?: string;
  /** The collection's. A token without a name of its own gets this and its id. */
  name?: string;
  description?: string;
  /** Whether the ids may be any, as those of editions and of a mirror are. Otherwise they run from 1 without a gap. */
  anyIds?: boolean;
  /** Whether a piece's number is not its token's id. Then it gets no name by default, and each id has a placeholder. */
  shuffled?: true;
};

/** A picture, or what plays in its place. `stem` is its name without the folder and extension, for matching. */
export type MediaFile = { path: string; name: string; stem: string; extension: string; type: MediaType };

/** A token, before its files have addresses. */
export type TokenDraft = {
  id: bigint;
  /** Where it is described. */
  place: Place;
  fields: Record<string, unknown>;
  picture?: MediaFile;
  animation?: MediaFile;
};

/** Line 0 stands for the file as a whole. */
export type Place = { file: string; line: number };

/** Collects what is wrong, so that all of it is reported together. */
export type Findings = { problem(place: Place, reason: string): void; warn(message: string): void };

/** One IPFS folder in one CAR file. */
export type Archive = {
  name: "pictures" | "metadata" | "covers" | "collection";
  /** The CAR's name, in the output's folder. */
  file: string;
  /** The folder's CID, which is the CAR's root. */
  cid: string;
  bytes: number;
  /** Whether it gives the art away, and so must not be published before a delayed reveal. */
  isSecret: boolean;
  /** Where each of its files is on this machine, by its name in the folder. A path is relative to the output's folder. */
  files: Record<string, string>;
};

export type TraitCounts = { trait: string; values: { value: string; count: number }[] }[];

/** `art.json` */
export type BuiltArt = {
  version: number;
  baseURI: string;
  uriSuffix: string;
  placeholderURI: string;
  contractURI: string;
  provenanceHash: Hex;
  /** In the order of their ids. `picture` and `animation` are names in the archive "pictures". */
  tokens: { id: string; name: string; picture: string; animation?: string }[];
  traits: TraitCounts;
  archives: Archive[];
  warnings: string[];
};

/** Refuses the art. `problems` has all that is wrong. */
export class ArtError extends ColdmintError {
  override name = "ArtError";

  constructor(readonly problems: ListProblem[]) {
    const lead = `The art has ${plural(problems.length, "problem")}, so nothing was built.`;
    super([lead, ...describeProblems(problems)].join("\n"));
  }
}
