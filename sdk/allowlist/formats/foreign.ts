import type { Hex } from "viem";
import type { LeafShape, ListFormat } from "../types.ts";

/** These formats keep the whole list in one JSON file, which has to fit in a string to be loaded. */
export const MAX_FOREIGN_ROWS = 1_000_000;

/** A checksummed address and, if the leaf has one, its amount in base units. */
export type LeafValues = [address: string] | [address: string, amount: string];

export type ForeignFormatName = Exclude<ListFormat, "coldmint">;

export type ForeignOptions = { leaf: LeafShape; sortLeaves?: boolean };

export type ForeignTree = {
  root: Hex;
  proofAt(position: number): Hex[];
  /** The content of the format's file. */
  serialize(): Iterable<string>;
};

/** A list format that someone else's contract verifies. */
export type ForeignFormat = {
  file: string;
  build(values: LeafValues[], options: ForeignOptions): Promise<ForeignTree>;
  /** Returns the leaf values from the parsed file. */
  valuesIn(content: unknown): unknown[];
};
