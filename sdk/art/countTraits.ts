import { firstFew, quote } from "../text.ts";
import type { TokenDraft, TraitCounts } from "./types.ts";

/** How many tokens have each value of each trait, the commonest first. */
export function countTraits(tokens: readonly TokenDraft[]): TraitCounts {
  const traits = new Map<string, Map<string, number>>();
  for (const { fields } of tokens) {
    for (const attribute of Array.isArray(fields.attributes) ? fields.attributes : []) {
      const [trait, value] = [attribute?.trait_type ?? "", attribute?.value ?? ""].map(asText) as [
        string,
        string,
      ];
      const counts = traits.get(trait) ?? new Map<string, number>();
      traits.set(trait, counts.set(value, (counts.get(value) ?? 0) + 1));
    }
  }
  return [...traits].map(([trait, counts]) => ({
    trait,
    values: [...counts].map(([value, count]) => ({ value, count })).sort((a, b) => b.count - a.count),
  }));
}

/** A marketplace counts "Gold" and "gold " as two, which makes both look rarer than they are. */
export function findNearTwins(traits: TraitCounts): string[] {
  const differ = "differ only in case or spacing, and marketplaces count them apart.";
  return [
    ...twinsIn(traits.map(({ trait }) => trait)).map((twins) => `The traits ${twins} ${differ}`),
    ...traits.flatMap(({ trait, values }) =>
      twinsIn(values.map(({ value }) => value)).map(
        (twins) => `The values ${twins} of ${quote(trait)} ${differ}`,
      ),
    ),
  ];
}

/** Any column of a sheet is a trait, and so public for good. */
export function findPrivateTraits(traits: TraitCounts): string[] {
  return traits
    .filter(({ trait }) => /\b(notes?|comments?|remarks?|to ?do|internal|private|e-?mail)\b/i.test(trait))
    .map(({ trait }) => `${quote(trait)} will be published as a trait. If it is private, remove it.`);
}

function twinsIn(names: string[]): string[] {
  const groups = new Map<string, string[]>();
  for (const name of names) {
    const key = name.toLowerCase().replace(/[\s_]+/g, "");
    groups.set(key, [...(groups.get(key) ?? []).slice(0, 5), quote(name)]);
  }
  return [...groups.values()].filter(({ length }) => length > 1).map((twins) => firstFew(twins));
}

function asText(value: unknown): string {
  return typeof value === "string" ? value : JSON.stringify(value);
}
