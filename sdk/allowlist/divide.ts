// Divides a total in proportion to weights, exactly.

/** In base units. It must be possible: `least` for each is no more than `total`, and `most` for each no less. */
export type Bounds = { total: bigint; least: bigint; most: bigint };

/**
 * Each part is its weight times one common rate, held between `least` and `most`.
 * What rounding down leaves goes to the largest remainders, and among equals to the earliest.
 */
export function divide(weights: readonly bigint[], bounds: Bounds): bigint[] {
  const weightOf = (at: number): bigint => weights[at] as bigint;
  const heaviestFirst = weights.map((_, at) => at).sort((a, b) => Number(weightOf(b) - weightOf(a)));
  const { capped, lifted, weight } = findRate(heaviestFirst.map(weightOf), bounds);

  const parts = weights.map(() => bounds.least);
  for (const at of heaviestFirst.slice(0, capped)) parts[at] = bounds.most;
  const between = heaviestFirst.slice(capped, lifted);
  const rest = bounds.total - BigInt(capped) * bounds.most - BigInt(weights.length - lifted) * bounds.least;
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
 * Raises the rate from zero until the parts reach the total. The heaviest rise above `least` first, and reach `most` first.
 * So the first `capped` get the most, those from `lifted` on get the least, and those between have `weight` in all.
 */
function findRate(
  descending: readonly bigint[],
  { total, least, most }: Bounds,
): { capped: number; lifted: number; weight: bigint } {
  let [capped, lifted, weight] = [0, 0, 0n];
  for (;;) {
    const [toCap, toLift] = [descending[capped] as bigint, descending[lifted]];
    const liftsNext = toLift !== undefined && least * toCap <= most * toLift;
    // The rate at which the next part meets a bound is `bound / over`.
    const [bound, over] = liftsNext ? [least, toLift] : [most, toCap];
    const held = BigInt(capped) * most + BigInt(descending.length - lifted) * least;
    if (held * over + bound * weight >= total * over) return { capped, lifted, weight };
    if (liftsNext) [lifted, weight] = [lifted + 1, weight + over];
    else [capped, weight] = [capped + 1, weight - over];
  }
}
