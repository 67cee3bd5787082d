// Divides a total in proportion to weights, exactly.

/** Amounts in base units. `total` must lie between `minimum` and `maximum`, each multiplied by the number of parts. */
export type Bounds = { total: bigint; minimum: bigint; maximum: bigint };

/**
 * Each part is its weight times one common rate, clamped between `minimum` and `maximum`.
 * The units left over from rounding down go to the largest remainders. A tie goes to the earlier part.
 */
export function divide(weights: readonly bigint[], bounds: Bounds): bigint[] {
  const weightOf = (at: number): bigint => weights[at] as bigint;
  const heaviestFirst = weights.map((_, at) => at).sort((a, b) => Number(weightOf(b) - weightOf(a)));
  const { capped, lifted, weight } = findRate(heaviestFirst.map(weightOf), bounds);

  const parts = weights.map(() => bounds.minimum);
  for (const at of heaviestFirst.slice(0, capped)) parts[at] = bounds.maximum;
  const between = heaviestFirst.slice(capped, lifted);
  const rest =
    bounds.total - BigInt(capped) * bounds.maximum - BigInt(weights.length - lifted) * bounds.minimum;
  let left = rest;
  for (const at of between) {
    parts[at] = (rest * weightOf(at)) / weight;
    left -= parts[at];
  }
  const remainders = weights.map((one) => (weight ? (rest * one) % weight : 0n));
  between.sort((a, b) => Number((remainders[b] as bigint) - (remainders[a] as bigint)) || a - b);
  for (const at of between.slice(0, Number(left))) parts[at] = (parts[at] as bigint) + 1n;
  return parts;
}

/**
 * Raises the rate from zero until the parts reach the total. The heaviest rise above `minimum` first, and reach `maximum` first.
 * So the first `capped` get the maximum, those from `lifted` on get the minimum, and those between have `weight` in all.
 */
function findRate(
  descending: readonly bigint[],
  { total, minimum, maximum }: Bounds,
): { capped: number; lifted: number; weight: bigint } {
  let [capped, lifted, weight] = [0, 0, 0n];
  for (;;) {
    const [toCap, toLift] = [descending[capped] as bigint, descending[lifted]];
    const liftsNext = toLift !== undefined && minimum * toCap <= maximum * toLift;
    // The rate at which the next part meets a bound is `bound / over`.
    const [bound, over] = liftsNext ? [minimum, toLift] : [maximum, toCap];
    const held = BigInt(capped) * maximum + BigInt(descending.length - lifted) * minimum;
    if (held * over + bound * weight >= total * over) return { capped, lifted, weight };
    if (liftsNext) [lifted, weight] = [lifted + 1, weight + over];
    else [capped, weight] = [capped + 1, weight - over];
  }
}
