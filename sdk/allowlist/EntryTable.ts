import type { Address } from "viem";
import { max, min } from "../amounts.ts";
import { ADDRESS_SIZE } from "./tree.ts";

/** Rows of address, quota and price in columns, since ten million objects would not fit in memory. */
export class EntryTable {
  readonly quotas: bigint[] = [];
  readonly prices: bigint[] = [];
  private addresses = Buffer.alloc(1024 * ADDRESS_SIZE);

  get length(): number {
    return this.quotas.length;
  }

  /** Adds a row for an address given as its 40 hex digits. */
  add(digits: string, quota: bigint, price: bigint): void {
    const offset = this.length * ADDRESS_SIZE;
    if (offset === this.addresses.length) this.addresses = Buffer.concat([this.addresses], 2 * offset);
    this.addresses.write(digits, offset, ADDRESS_SIZE, "hex");
    this.quotas.push(quota);
    this.prices.push(price);
  }

  addressBytes(row: number): Uint8Array {
    return new Uint8Array(
      this.addresses.buffer,
      this.addresses.byteOffset + row * ADDRESS_SIZE,
      ADDRESS_SIZE,
    );
  }

  /** In lower case. */
  address(row: number): Address {
    return `0x${this.addresses.toString("hex", row * ADDRESS_SIZE, (row + 1) * ADDRESS_SIZE)}`;
  }

  quota(row: number): bigint {
    return this.quotas[row] as bigint;
  }

  price(row: number): bigint {
    return this.prices[row] as bigint;
  }

  haveSameAddress(a: number, b: number): boolean {
    return compareRecords(this.addresses, ADDRESS_SIZE, a, b) === 0;
  }

  /** The row numbers by address. Rows with one address keep their order. */
  sortedRows(): Uint32Array {
    return sortRecords(this.addresses, ADDRESS_SIZE, this.length);
  }
}

/** A finished list: the rows of `table` that count, one per address, sorted by address. */
export type Entries = { table: EntryTable; rows: Uint32Array };

/** The lowest and the highest price on a list. */
export function priceRange({ table, rows }: Entries): [bigint, bigint] {
  let lowest = table.price(rows[0] as number);
  let highest = lowest;
  for (const row of rows) [lowest, highest] = [min(lowest, table.price(row)), max(highest, table.price(row))];
  return [lowest, highest];
}

const POSITION_RANGE = 2 ** 24;

/** The positions of fewer than 2^24 fixed-size records, in the stable order of their bytes. */
export function sortRecords(bytes: Buffer, size: number, count: number): Uint32Array {
  // A record's first 28 bits and its position fit in one float, which the engine sorts natively.
  const keys = new Float64Array(count);
  for (let at = 0; at < count; at++) keys[at] = (bytes.readUInt32BE(at * size) >>> 4) * POSITION_RANGE + at;
  keys.sort();

  const order = new Uint32Array(count);
  for (let at = 0; at < count; at++) order[at] = (keys[at] as number) % POSITION_RANGE;
  const prefixAt = (at: number): number => Math.floor((keys[at] as number) / POSITION_RANGE);
  for (let first = 0, end = 1; first < count; first = end++) {
    while (end < count && prefixAt(end) === prefixAt(first)) end++;
    if (end - first > 1)
      order.subarray(first, end).sort((a, b) => compareRecords(bytes, size, a, b) || a - b);
  }
  return order;
}

function compareRecords(bytes: Uint8Array, size: number, a: number, b: number): number {
  for (let at = 0; at < size; at++) {
    const difference = (bytes[a * size + at] as number) - (bytes[b * size + at] as number);
    if (difference) return difference;
  }
  return 0;
}
