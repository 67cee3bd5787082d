import { ExactNumber } from "./exactJson.ts";
import type { TokenDraft, TraitCounts } from "./types.ts";

/** Counts the tokens that have each value of each trait. The most common value comes first. */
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

function asText(value: unknown): string {
  return typeof value === "string" || value instanceof ExactNumber ? String(value) : JSON.stringify(value);
}
