import { isDeepStrictEqual } from "node:util";
import { join } from "pathe";
import type { Address } from "viem";
import { ColdmintError } from "../errors.ts";
import { silent } from "../reporter.ts";
import { readText } from "../storage/files.ts";
import type { Folder } from "../storage/types.ts";
import { command } from "../wording.ts";
import { type Entries, EntryTable } from "./EntryTable.ts";
import type { ForeignTree, LeafValues } from "./formats/foreign.ts";
import { loadForeignFormat } from "./formats/loadForeignFormat.ts";
import { hashSharded } from "./formats/sharded.ts";
import { ListMissingError, openAllowlist, REBUILD, readIndex, readShard } from "./openAllowlist.ts";
import type { AllowlistProof, ListFiles, ListIndex } from "./types.ts";
import { totalsOf } from "./writeList.ts";

/** A built list read whole. With any `faults`, its entries are incomplete. */
type CheckedList = Entries & { index: ListIndex; faults: string[] };

/** Reads a list's files from a folder. */
export function filesIn({ storage, folder }: Folder): ListFiles {
  return async (path) => {
    const text = await readText(storage, join(folder, path));
    if (text !== undefined) return text;
    const fix = path === "index.json" ? `Name a folder that ${command("allowlist build")} wrote.` : REBUILD;
    throw new ListMissingError(`${join(folder, path)} is missing. ${fix}`);
  };
}

/** One address's proof in a list of any format. */
export async function findProof(
  files: ListFiles,
  address: Address,
): Promise<{ index: ListIndex; found?: AllowlistProof }> {
  const index = await readIndex(files);
  if (index.format === "coldmint") return { index, found: await (await openAllowlist(files)).find(address) };

  const { values, tree } = await readForeign(files, index);
  const position = values.findIndex(([listed]) => listed.toLowerCase() === address.toLowerCase());
  const [listed, amount = "1"] = values[position] ?? [];
  if (!listed) return { index };
  return {
    index,
    found: { address: listed as Address, quota: BigInt(amount), price: 0n, proof: tree.proofAt(position) },
  };
}

/** Recomputes a built list from its rows, and names every file that disagrees. */
export async function checkList(files: ListFiles): Promise<CheckedList> {
  const index = await readIndex(files);
  const table = new EntryTable();
  const faults: string[] = [];
  const noteFault = (error: unknown): undefined => {
    if (!(error instanceof ColdmintError)) throw error;
    faults.push(error.message);
  };

  if (index.format === "coldmint") {
    const starts = index.shards ?? [];
    for (let shard = 0; shard < starts.length; shard++) {
      const { entries = [] } = (await readShard(files, index, shard).catch(noteFault)) ?? {};
      for (const { address, quota, price } of entries) table.add(address.slice(2), quota, price);
    }
  } else {
    const { values = [] } = (await readForeign(files, index).catch(noteFault)) ?? {};
    for (const [address, amount = "1"] of values) table.add(address.slice(2), BigInt(amount), 0n);
  }

  const entries = { table, rows: table.sortedRows() };
  if (!faults.length && !(await matchesIndex(entries, index)))
    faults.push(`index.json has changed: it does not describe the list's rows. ${REBUILD}`);
  return { ...entries, index, faults };
}

/** A built list read whole, or a refusal if any of it has changed. */
export async function readBuiltList(files: ListFiles): Promise<CheckedList> {
  const list = await checkList(files);
  if (list.faults.length) throw new ColdmintError(list.faults.join("\n"));
  return list;
}

async function matchesIndex(entries: Entries, index: ListIndex): Promise<boolean> {
  const { table, rows } = entries;
  if (!isDeepStrictEqual(totalsOf(entries), { entries: index.entries, totalQuota: index.totalQuota }))
    return false;
  if (rows.some((row, at) => at > 0 && table.haveSameAddress(row, rows[at - 1] as number))) return false;
  if (index.format !== "coldmint") return true;
  const { root, starts } = await hashSharded(entries, silent);
  return root === index.root && isDeepStrictEqual(starts, index.shards);
}

async function readForeign(
  files: ListFiles,
  index: ListIndex,
): Promise<{ values: LeafValues[]; tree: ForeignTree }> {
  const { leaf, sortLeaves } = index;
  if (!leaf || (index.format !== "openzeppelin" && index.format !== "merkletreejs")) {
    throw new ColdmintError(`The list's index.json names no format that this Coldmint knows. ${REBUILD}`);
  }
  const format = await loadForeignFormat(index.format);
  const text = await files(format.file);
  const changed = `${format.file} has changed: its rows do not lead to the root ${index.root}. ${REBUILD}`;
  try {
    const content = JSON.parse(text);
    const values = format.valuesIn(content) as LeafValues[];
    const shape = leaf === "address" ? /^0x[0-9a-f]{40}$/i : /^0x[0-9a-f]{40},\d+$/i;
    const tree =
      values.every((value) => shape.test(value.join())) && (await format.build(values, { leaf, sortLeaves }));
    if (tree && tree.root === index.root && [...tree.serialize()].join("") === JSON.stringify(content))
      return { values, tree };
  } catch (cause) {
    throw new ColdmintError(changed, { cause });
  }
  throw new ColdmintError(changed);
}
