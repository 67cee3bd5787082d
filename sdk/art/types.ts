import type { Hex } from "viem";
import { describeProblems, type ListProblem, toProblems } from "../allowlist/read/describeProblems.ts";
import { ColdmintError, type Problem, type ProblemDetails } from "../errors.ts";
import type { Storage } from "../storage/types.ts";
import { plural } from "../text.ts";
import type { MediaType } from "./mediaTypes.ts";

/**
 * "name" gives 7.json the picture 7.png, and "image" gives it the one that its link names. "order" gives the first token
 * the first picture, and so on.
 */
export const PAIR_BY = ["name", "image", "order"] as const;
export type PairBy = (typeof PAIR_BY)[number];

/** What the art is built from. */
export type ArtSource = {
  /** The folder of pictures. */
  folder: string;
  /** A CSV or workbook with a row for each token. */
  traits?: string;
  /** Which of the workbook's sheets to read. */
  sheet?: string;
  /** The collection's name. A token without a name of its own gets this one, followed by its id. */
  name?: string;
  description?: string;
  /** Allows any ids, as editions and mirrors have. Otherwise, ids must run from 1 without a gap. */
  anyIds?: boolean;
  /** Numbers the tokens from 1, in the order of the ids that they have. */
  renumber?: boolean;
  /** How to pair tokens with pictures, where the files leave that open. */
  pairBy?: PairBy;
  /** Set if a shuffle decides which token gets which picture. Pictures then have no default name, and each id has its own placeholder. */
  shuffled?: true;
};

/** A source, the storage that it is in, and the folder to build into. */
export type ArtBuild = ArtSource & {
  storage: Storage;
  out: string;
  /** The config's field that the source comes from. Without it, errors point to options. */
  field?: string;
  /** The collection's description if nothing else gives one. Unlike `description`, it is not given to tokens. */
  fallbackDescription?: string;
};

/** A file under the folder of pictures. */
export type ArtFile = {
  /** Where to read it. Errors show this, so that a terminal can open it. */
  path: string;
  /** Its path within the folder. Warnings show this, since they are stored and must not depend on the working folder. */
  relativePath: string;
};

/** A picture or an animation. `name` is in lower case for matching, and `stem` is the same without the extension. */
export type MediaFile = ArtFile & { name: string; stem: string; extension: string; type: MediaType };

/** A token as it was read, before its files have CIDs. */
export type TokenDraft = {
  id: bigint;
  /** The row or file that describes it. */
  place: Place;
  fields: Record<string, unknown>;
  picture?: MediaFile;
  animation?: MediaFile;
};

export type Token = TokenDraft & { picture: MediaFile };

/** A token's JSON. `stem` is its file's name without ".json", which an entry of a list does not have. */
export type JsonToken = {
  id: bigint;
  /** Whether the id was only counted, since neither the file's name nor a field gives it. */
  isCounted?: boolean;
  place: Place;
  stem?: string;
  json: Record<string, unknown>;
};

/** Where the tokens' pictures, ids and traits came from. Each note has a code and values, as a warning does. */
export type Pairing = Record<"pictures" | "ids" | "traits", Problem> & {
  /** `picture` is a path within the folder, and `describedIn` is the JSON file or the sheet's row. */
  examples: { id: string; picture: string; name?: string; describedIn?: string }[];
};

/** What a sheet, JSON or the pictures alone gave. */
export type Reading = {
  tokens: TokenDraft[];
  pairing: Omit<Pairing, "examples">;
  /** The sheet's column of ids, if its name could also be a trait's. */
  doubtfulColumn?: string;
};

/** A line of a file. Line 0 means the whole file. */
export type Place = { file: string; line: number };

/** Collects problems, so that all of them can be reported together. */
export type Findings = { problem(place: Place, problem: Problem): void; warn(warning: Problem): void };

/** One IPFS folder in one CAR file. */
export type Archive = {
  name: "pictures" | "metadata" | "covers" | "collection" | "about";
  /** The CAR's file name in the output folder. */
  file: string;
  /** The folder's CID, which is the CAR's root. */
  cid: string;
  bytes: number;
  /** Whether it shows the tokens' art, and so must not be published before a delayed reveal. */
  isSecret: boolean;
  /** The local path of each file, by its name in the IPFS folder. Paths use "/", and are relative to the output folder. */
  files: Record<string, string>;
};

export type TraitCounts = { trait: string; values: { value: string; count: number }[] }[];

/** The content of `art.json`. */
export type BuiltArt = {
  version: number;
  baseURI: string;
  uriSuffix: string;
  placeholderURI: string;
  contractURI: string;
  /** If the collection has the site's description: the `contractURI` without it, which drops may already have on chain. */
  plainContractURI?: string;
  provenanceHash: Hex;
  /** In the order of their ids. `picture` and `animation` are file names in the "pictures" archive. */
  tokens: { id: string; name: string; picture: string; animation?: string }[];
  traits: TraitCounts;
  /** Earlier releases did not write this. */
  pairing?: Pairing;
  archives: Archive[];
  warnings: string[];
};

/** Thrown when the art cannot be built. `problems` lists everything that is wrong. */
export class ArtError extends ColdmintError {
  override name = "ArtError";

  constructor(readonly problems: ListProblem[]) {
    const summary = `The art has ${plural(problems.length, "problem")}, so nothing was built.`;
    super([summary, ...describeProblems(problems)], {
      code: "ArtHasProblems",
      values: { count: problems.length, problems: toProblems(problems) },
    });
  }
}

export function problemAt(place: Place, { message, ...details }: Problem): ListProblem {
  return { ...place, value: "", reason: message, ...details };
}

/** The config field or the option through which the user gave a part of the source. */
export function originOf(
  { field }: Pick<ArtBuild, "field">,
  part: "folder" | "traits",
): Pick<ProblemDetails, "field" | "option"> {
  return field ? { field: `${field}.${part}` } : { option: part };
}
