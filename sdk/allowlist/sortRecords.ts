/** Returns the positions of fixed-size records, sorted by their bytes. The sort is stable. */
export function sortRecords(bytes: Uint8Array, size: number, count: number): Uint32Array {
  // A radix sort by the first four bytes leaves few ties to settle by comparing.
  const { order, keys } = sortByHalf(sortByHalf(keysOf(bytes, size, count), 0), 16);
  for (let first = 0, end = 1; first < count; first = end++) {
    while (end < count && keys[end] === keys[first]) end++;
    if (end - first > 1)
      order.subarray(first, end).sort((a, b) => compareRecords(bytes, size, a, b) || a - b);
  }
  return order;
}

type Keyed = { order: Uint32Array; keys: Int32Array };

function keysOf(bytes: Uint8Array, size: number, count: number): Keyed {
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const keyed = { order: new Uint32Array(count), keys: new Int32Array(count) };
  for (let at = 0; at < count; at++) {
    keyed.order[at] = at;
    keyed.keys[at] = view.getInt32(at * size);
  }
  return keyed;
}

/** A stable counting sort by 16 bits of each key. */
function sortByHalf({ order, keys }: Keyed, shift: number): Keyed {
  const next = bucketStarts(keys, shift);
  const sorted = { order: new Uint32Array(keys.length), keys: new Int32Array(keys.length) };
  for (let at = 0; at < keys.length; at++) {
    const key = keys[at] as number;
    const to = (next[(key >> shift) & 0xffff] as number)++;
    sorted.order[to] = order[at] as number;
    sorted.keys[to] = key;
  }
  return sorted;
}

function bucketStarts(keys: Int32Array, shift: number): Uint32Array {
  const starts = new Uint32Array(0x10001);
  for (let at = 0; at < keys.length; at++)
    (starts[(((keys[at] as number) >> shift) & 0xffff) + 1] as number)++;
  for (let at = 1; at < starts.length; at++) (starts[at] as number) += starts[at - 1] as number;
  return starts;
}

export function compareRecords(bytes: Uint8Array, size: number, a: number, b: number): number {
  for (let at = 0; at < size; at++) {
    const difference = (bytes[a * size + at] as number) - (bytes[b * size + at] as number);
    if (difference) return difference;
  }
  return 0;
}
