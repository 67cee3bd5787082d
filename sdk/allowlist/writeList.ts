import { join } from "pathe";
import { ColdmintError } from "../errors.ts";
import type { Reporter } from "../reporter.ts";
import { readText } from "../storage/files.ts";
import { requireReplaceable } from "../storage/requireReplaceable.ts";
import type { FileSink, Folder } from "../storage/types.ts";
import { FORMAT_VERSION } from "../stored.ts";
import { formatCount } from "../text.ts";
import { option } from "../wording.ts";
import { withChecksum } from "./checksum.ts";
import type { Entries } from "./EntryTable.ts";
import {
  type ForeignFormatName,
  type ForeignOptions,
  type LeafValues,
  MAX_FOREIGN_ROWS,
} from "./formats/foreign.ts";
import { loadForeignFormat } from "./formats/loadForeignFormat.ts";
import { type ShardedList, writeShards } from "./formats/sharded.ts";
import type { ReadList } from "./read/readList.ts";
import { loadKeccak } from "./tree.ts";
import type { ListIndex } from "./types.ts";

type Units = Pick<ListIndex, "decimals" | "priceDecimals">;

const LIST_FILES = ["index.json", "shards", "tree.json", "values.json"];

/** Refuses a folder that holds anything but a built list. */
export async function requireListFolder({ storage, folder }: Folder): Promise<void> {
  const isList = !!(await readText(storage, join(folder, "index.json")))?.includes('"totalQuota"');
  await requireReplaceable({ storage, folder }, (entry) => isList && LIST_FILES.includes(entry));
  await requireReplaceable({ storage, folder: join(folder, "shards") }, (entry) => /^\d+\.json$/.test(entry));
}

export async function writeShardedList(
  list: ShardedList,
  sink: FileSink,
  units: Units,
  reporter: Reporter,
): Promise<ListIndex> {
  await writeShards(list, sink, reporter);
  return writeIndex(sink, {
    format: "coldmint",
    root: list.root,
    ...totalsOf(list),
    ...units,
    shards: list.starts,
  });
}

export async function writeForeignList(
  list: ReadList,
  sink: FileSink,
  options: ForeignOptions & Units & { format: ForeignFormatName },
  reporter: Reporter,
): Promise<ListIndex> {
  const { table, rows } = list;
  const hasAmounts = options.leaf !== "address";
  if (rows.length > MAX_FOREIGN_ROWS) {
    throw new ColdmintError(
      `${option("format", options.format)} holds at most ${formatCount(MAX_FOREIGN_ROWS)} entries. Split the list, or use the default format.`,
      {
        code: "ListTooLongForFormat",
        values: { format: options.format, limit: MAX_FOREIGN_ROWS },
        option: "format",
      },
    );
  }
  if (rows.some((row) => table.price(row) !== 0n))
    reporter.warn({
      message: "This format's leaves hold no price, so the prices are left out.",
      code: "ListPricesLeftOut",
      option: "format",
    });
  if (!hasAmounts && rows.some((row) => table.quota(row) !== 1n)) {
    reporter.warn({
      message: `These leaves hold only the address, so the quotas are left out. To keep them, use ${option("leaf", "address,uint256")}.`,
      code: "ListQuotasLeftOut",
      option: "leaf",
    });
  }

  const keccak = await loadKeccak();
  const values = Array.from(list.inFileOrder(), (row): LeafValues => {
    const address = withChecksum(keccak, table.address(row));
    return hasAmounts ? [address, String(table.quota(row))] : [address];
  });
  const format = await loadForeignFormat(options.format);
  const tree = await format.build(values, options);
  const totals = hasAmounts ? totalsOf(list) : { entries: rows.length, totalQuota: String(rows.length) };
  await sink.add(format.file, tree.serialize());
  return writeIndex(sink, {
    ...options,
    decimals: hasAmounts ? options.decimals : 0,
    root: tree.root,
    ...totals,
  });
}

export function totalsOf({ table, rows }: Entries): Pick<ListIndex, "entries" | "totalQuota"> {
  let total = 0n;
  for (const row of rows) total += table.quota(row);
  return { entries: rows.length, totalQuota: String(total) };
}

async function writeIndex(sink: FileSink, fields: Omit<ListIndex, "version">): Promise<ListIndex> {
  const index = { version: FORMAT_VERSION, ...fields };
  await sink.add("index.json", JSON.stringify(index));
  return index;
}
