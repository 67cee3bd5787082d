// How a list in the default format is cut into shards. Each shard is one whole subtree.

/** The most rows in a shard. It keeps a look-up small, and the number of files within a static host's file limit. */
export const SHARD_ROWS = 1024;

/** A file under `shards/`. */
export type Shard = {
  version: number;
  /** The proof of the shard's own root. */
  path: `0x${string}`[];
  /** "address,quota,price", sorted by the lower-case address. */
  rows: string[];
};

/** A range of sorted rows. It includes `first` and excludes `end`. */
type RowRange = { first: number; end: number };

export type ShardLayout = {
  /** The shard's position among the subtrees, counted as leaves are: from the right. */
  subtree: number;
  /** Its rows. The last shard can hold the list's first rows too, because the leaves lie on two levels. */
  ranges: RowRange[];
};

/** The shards of a list, in the order of their last range. */
export function layOutShards(rowCount: number, shardRows = SHARD_ROWS): ShardLayout[] {
  let width = 1;
  while (width < rowCount) width *= 2;
  const shardCount = Math.max(1, width / shardRows);
  const lastNode = 2 * rowCount - 2;

  const layouts: ShardLayout[] = [];
  for (let subtree = 0; subtree < shardCount; subtree++) {
    const ranges: RowRange[] = [];
    let left = 2 * shardCount - 2 - subtree;
    for (let right = left; left <= lastNode; left = 2 * left + 1, right = 2 * right + 2) {
      const [firstLeaf, lastLeaf] = [Math.max(left, rowCount - 1), Math.min(right, lastNode)];
      if (firstLeaf <= lastLeaf)
        ranges.unshift({ first: lastNode - lastLeaf, end: lastNode - firstLeaf + 1 });
    }
    layouts.push({ subtree, ranges });
  }
  return layouts.sort((a, b) => startOf(a) - startOf(b));
}

/** The row at which the index points to this shard. */
export function startOf({ ranges }: ShardLayout): number {
  return ranges.at(-1)?.first ?? 0;
}

/** Returns the only shard that can hold an address. Addresses before the first start are in the last shard. */
export function shardOf(starts: readonly string[], lowerCaseAddress: string): number {
  const shard = starts.findLastIndex((start) => start <= lowerCaseAddress);
  return shard < 0 ? starts.length - 1 : shard;
}

export function shardFile(shard: number): string {
  return `shards/${shard}.json`;
}
