import { MAX_UINT256, max, min, sum } from "../amounts.ts";
import { ColdmintError } from "../errors.ts";
import { quote } from "../text.ts";
import { option } from "../wording.ts";

/** An id, text such as "1-100,205", or an array of either. A range includes both of its ends. */
export type TokenIdChoice = bigint | string | readonly (bigint | string)[];

type Range = [first: bigint, last: bigint];

/** A set of token ids, kept as sorted ranges that do not overlap. */
export class TokenIds {
  private constructor(private readonly ranges: Range[]) {}

  /** Returns undefined if there is no choice, which means every id. */
  static parse(choice: TokenIdChoice | undefined): TokenIds | undefined {
    if (choice === undefined) return undefined;
    const given = String(choice).split(",").map(parseRange);
    const ranges: Range[] = [];
    for (const [first, last] of given.sort(([a], [b]) => Number(a - b))) {
      const previous = ranges.at(-1);
      if (previous && first <= previous[1] + 1n) previous[1] = max(previous[1], last);
      else ranges.push([first, last]);
    }
    return new TokenIds(ranges);
  }

  get size(): bigint {
    return sum(this.ranges.map(([first, last]) => last - first + 1n));
  }

  has(id: bigint): boolean {
    let [low, high] = [0, this.ranges.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      const [first, last] = this.ranges[middle] as Range;
      if (id < first) high = middle;
      else if (id > last) low = middle + 1;
      else return true;
    }
    return false;
  }

  /** Returns the ids that are also between `first` and `last`. */
  within(first: bigint, last: bigint): TokenIds {
    const cut = this.ranges.map(([from, to]): Range => [max(from, first), min(to, last)]);
    return new TokenIds(cut.filter(([from, to]) => from <= to));
  }

  *[Symbol.iterator](): Generator<bigint> {
    for (const [first, last] of this.ranges) for (let id = first; id <= last; id++) yield id;
  }

  toString(): string {
    return this.ranges.map(([first, last]) => (first === last ? first : `${first}-${last}`)).join(",");
  }
}

function parseRange(text: string): Range {
  const [, first, last = first] = /^(\d{1,78})(?: ?- ?(\d{1,78}))?$/.exec(text.trim()) ?? [];
  if (first && last && BigInt(first) <= BigInt(last) && BigInt(last) <= MAX_UINT256)
    return [BigInt(first), BigInt(last)];
  throw new ColdmintError(
    `${option("tokenId")} has ${quote(text)}. Write ids, or ranges from the lower id to the higher, such as 1-100,205.`,
    { code: "SnapshotTokenIdInvalid", values: { text: text.slice(0, 160) }, option: "tokenId" },
  );
}
