// Finds the ids in the names of files. A whole set is read at once, since one name alone often has several meanings.

const DECIMAL = /^\d{1,77}$/;
/** ERC-1155 pads an id to 64 hex digits. The run of zeros tells it from a file that is named after its hash. */
const PADDED_HEX = /^(?=.*0{8})(0x)?[0-9a-f]{64}$/i;
const HASH_OR_UUID = /^[0-9a-f-]{32,}$/;
const VERSION_OR_SIZE =
  /(?<![a-z])(v|ver|version|rev)[ ._-]?\d+(\.\d+)*|(?<!\d)\d{2,5}(x\d{2,5}|px|dpi)|@\dx/g;
/** An id is looked for among this many numbers at each end of a name. */
const MAX_POSITIONS = 4;

export type Numbers = (bigint | undefined)[];

/** Whether a text is nothing but an id. */
export function isPlainId(text: string): boolean {
  return DECIMAL.test(text) || PADDED_HEX.test(text);
}

/** Reads each text that is nothing but an id. `isHex` says whether any was read as hex. */
export function readPlainIds(texts: string[]): { ids: Numbers; isHex: boolean } {
  const padded = texts.filter((text) => PADDED_HEX.test(text));
  const fromHex = (text: string): bigint => BigInt(`0x${text.slice(-64)}`);
  // Names that go from …09 straight to …10 were padded by someone who counted in decimal.
  const countsInDecimal =
    padded.every((text) => DECIMAL.test(text)) && isRun(padded.map(BigInt)) && !isRun(padded.map(fromHex));
  const ids = texts.map((text) => {
    if (PADDED_HEX.test(text) && !countsInDecimal) return fromHex(text);
    return DECIMAL.test(text) ? BigInt(text) : undefined;
  });
  return { ids, isHex: padded.length > 0 && !countsInDecimal };
}

export function withoutExtension(name: string): string {
  return name.replace(/\.[^.]*$/, "");
}

/** A lower-case name without the parts that give a version or a size, as "v2" and "512x512" do. */
export function withoutVersion(stem: string): string {
  return stem.replace(VERSION_OR_SIZE, "");
}

/** The numbers in a lower-case name that could be an id. */
export function numbersIn(stem: string): bigint[] {
  return HASH_OR_UUID.test(stem) ? [] : (withoutVersion(stem).match(/\d{1,77}/g) ?? []).map(BigInt);
}

/**
 * Finds each name's id. Where names have several numbers, the id is at the position that gives the most of the `wanted`
 * ids or, without those, the most different ones. If two positions do equally well, `unclearAt` is a name they differ on.
 */
export function idsInNames(stems: string[], wanted?: Set<bigint>): { ids: Numbers; unclearAt?: number } {
  const plain = readPlainIds(stems).ids;
  const numbers = stems.map((stem, at) => (plain[at] === undefined ? numbersIn(stem) : [plain[at]]));
  const most = numbers.reduce((max, { length }) => Math.max(max, length), 1);
  const readings = Array.from({ length: Math.min(most, MAX_POSITIONS) }, (_, at) => [-1 - at, at])
    .flat()
    .map((position) => numbers.map((inName) => inName.at(position)))
    .map((ids) => ({ ids, score: scoreOf(ids, wanted) }))
    .sort((a, b) => b.score - a.score);
  const { ids = [], score = 0 } = readings[0] ?? {};
  for (const rival of readings.filter((reading) => score > 0 && reading.score === score)) {
    const matters = (id?: bigint): boolean => id !== undefined && (!wanted || wanted.has(id));
    const unclearAt = ids.findIndex((id, at) => id !== rival.ids[at] && matters(id));
    if (unclearAt >= 0) return { ids, unclearAt };
  }
  return { ids };
}

/** The number in a token's name: "Kite #4" or, without a "#", "Kite 4". */
export function numberInTitle(title: unknown): bigint | undefined {
  const text = typeof title === "string" ? title : "";
  const digits = (/#\s?(\d{1,77})(?!\d)/.exec(text) ?? /(?<!\d)(\d{1,77})$/.exec(text))?.[1];
  return digits === undefined ? undefined : BigInt(digits);
}

/** Whether every value is there, and no two are the same. */
export function areDistinct<T>(values: (T | undefined)[]): values is T[] {
  return !values.includes(undefined) && new Set(values).size === values.length;
}

/** Whether the numbers, in whatever order, count up without a gap. */
export function isRun(numbers: bigint[]): boolean {
  const sorted = [...new Set(numbers)].sort(compareIds);
  return (sorted.at(-1) ?? 0n) - (sorted[0] ?? 0n) === BigInt(sorted.length - 1);
}

export function compareIds(a: bigint, b: bigint): number {
  return Number(a - b);
}

function scoreOf(ids: Numbers, wanted?: Set<bigint>): number {
  const counts = new Map<bigint, number>();
  for (const id of ids)
    if (id !== undefined && (!wanted || wanted.has(id))) counts.set(id, (counts.get(id) ?? 0) + 1);
  const unique = [...counts.keys()].filter((id) => counts.get(id) === 1);
  // Of two positions that tell as many names apart, the one without gaps is the id.
  return unique.length + (!wanted && isRun(unique) ? 0.5 : 0);
}
