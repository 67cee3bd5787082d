// Turns a sheet's cells into a token's `attributes`.
import type { Problem } from "../errors.ts";
import { quote } from "../text.ts";

export type Attribute = { trait_type: string; value: string };
type Report = (problem: Problem) => void;

/** Reads the attributes from a row's cells. */
export type AttributeReader = (cells: string[], report: Report) => Attribute[];

const BRACKETED = /^attributes?\s*\[(.*)\]$/i;

/** Whether a column's name says that it holds a trait, so that it is never an id, a file or another field. */
export function isAttributeColumn(name: string): boolean {
  return BRACKETED.test(name);
}

/** `header` has the name of each column that holds a trait, and "" for every other column. */
export function attributeReader(header: string[], reportHeader: Report): AttributeReader {
  const traits = header.map((name) => BRACKETED.exec(name)?.[1]?.trim() ?? name);
  const seen = new Set<string>();
  for (const [at, trait] of traits.entries())
    if (trait && seen.size === seen.add(trait).size) reportHeader(repeatedColumn(header[at] ?? ""));
  return (cells) =>
    traits.flatMap((trait, at) => (trait && cells[at] ? [{ trait_type: trait, value: cells[at] }] : []));
}

export function repeatedColumn(column: string): Problem {
  return {
    message: `the column ${quote(column)} has the same meaning as an earlier one. Remove one of them or, if this is a trait, name it "attributes[…]".`,
    code: "TraitsColumnRepeated",
    values: { column },
  };
}
