import type { ProblemDetails } from "../errors.ts";
import { option } from "../wording.ts";
import type { ArtBuild, PairBy } from "./types.ts";

/** Advice to turn a setting on, as a config's field or as an option, whichever the user has. */
export function adviseSetting(
  { field }: Pick<ArtBuild, "field">,
  name: "renumber" | "pairBy",
  value?: PairBy,
): { text: string } & Pick<ProblemDetails, "field" | "option"> {
  return field
    ? { text: `set ${field}.${name} to ${JSON.stringify(value ?? true)}`, field: `${field}.${name}` }
    : { text: `pass ${option(name, value)}`, option: name };
}
