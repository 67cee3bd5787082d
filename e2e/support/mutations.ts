import fc from "fast-check";

/** Up to three edits: a piece put in, a stretch cut out, or a stretch repeated. */
export function mutationsOf(sample: string, pieces: readonly string[]): fc.Arbitrary<string> {
  const edit = fc.tuple(
    fc.nat(sample.length),
    fc.nat(3),
    fc.constantFrom(...pieces),
    fc.constantFrom(1, 1, 2, 5, 45),
  );
  const apply = (text: string, [at, kind, piece, length]: [number, number, string, number]): string =>
    text.slice(0, at) +
    [
      piece + text.slice(at),
      text.slice(at + length),
      piece + text.slice(at + 1),
      text.slice(at, at + length) + text.slice(at),
    ][kind];
  return fc
    .noBias(fc.array(edit, { minLength: 1, maxLength: 3 }))
    .map((edits) => edits.reduce(apply, sample));
}
