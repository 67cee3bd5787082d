import type { Address } from "viem";
import { max, min } from "../amounts.ts";
import { toHex, writeHexDigits } from "./hex.ts";
import { compareRecords, sortRecords } from "./sortRecords.ts";
import { ADDRESS_SIZE } from "./tree.ts";

const ADDRESS_WORDS = ADDRESS_SIZE / 4;

/** Some rows of a table, with their addresses' bytes end to end. */
export type Columns = { addresses: Uint8Array; quotas: bigint[]; prices: bigint[] };

/** Stores addresses, quotas and prices in columns, since ten million objects would not fit in memory. */
export class EntryTable {
  readonly quotas: bigint[] = [];
  readonly prices: bigint[] = [];
  private addresses = new Uint8Array(1024 * ADDRESS_SIZE);

  get length(): number {
    return this.quotas.length;
  }

  /** Adds a row for an address given as its 40 hex digits. */
  add(digits: string, quota: bigint, price: bigint): void {
    const offset = this.length * ADDRESS_SIZE;
    if (offset === this.addresses.length) {
      const grown = new Uint8Array(2 * offset);
      grown.set(this.addresses);
      this.addresses = grown;
    }
    writeHexDigits(digits, this.addresses, offset);
    this.quotas.push(quota);
    this.prices.push(price);
  }

  /** Copies these rows next to each other, so that they can be hashed and printed together. */
  gather(rows: Uint32Array): Columns {
    const words = new Int32Array(this.addresses.buffer, this.addresses.byteOffset);
    const addresses = new Int32Array(rows.length * ADDRESS_WORDS);
    for (let at = 0, to = 0; at < rows.length; at++) {
      const from = (rows[at] as number) * ADDRESS_WORDS;
      for (let word = 0; word < ADDRESS_WORDS; word++) addresses[to++] = words[from + word] as number;
    }
    return {
      addresses: new Uint8Array(addresses.buffer),
      quotas: pick(this.quotas, rows),
      prices: pick(this.prices, rows),
    };
  }

  /** Returns the row's address in lower case. */
  address(row: number): Address {
    return toHex(this.addresses.subarray(row * ADDRESS_SIZE, (row + 1) * ADDRESS_SIZE));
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

  /** Returns the row numbers sorted by address. Rows with the same address keep their order. */
  sortedRows(): Uint32Array {
    return sortRecords(this.addresses, ADDRESS_SIZE, this.length);
  }
}

function pick(amounts: bigint[], rows: Uint32Array): bigint[] {
  const picked = new Array<bigint>(rows.length);
  for (let at = 0; at < rows.length; at++) picked[at] = amounts[rows[at] as number] as bigint;
  return picked;
}

/** A finished list: the rows of `table` that are on it, one per address, sorted by address. */
export type Entries = { table: EntryTable; rows: Uint32Array };

/** The lowest and the highest price on a list. */
export function priceRange({ table, rows }: Entries): [bigint, bigint] {
  let lowest = table.price(rows[0] as number);
  let highest = lowest;
  for (const row of rows) [lowest, highest] = [min(lowest, table.price(row)), max(highest, table.price(row))];
  return [lowest, highest];
}
