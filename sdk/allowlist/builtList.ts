import { join } from "pathe";
import type { Address } from "viem";
import { ColdmintError, type Problem } from "../errors.ts";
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

/** A built list with all of its entries. If there are `problems`, the entries may be incomplete. */
type CheckedList = Entries & { index: ListIndex; problems: Problem[] };

/** Reads a list's files from a folder. */
export function filesIn({ storage, folder }: Folder): ListFiles {
  return async (path) => {
    const text = await readText(storage, join(folder, path));
    if (text !== undefined) return text;
    const file = join(folder, path);
    const [code, fix] =
      path === "index.json"
        ? ["ListIndexMissing", `Name a folder that ${command("allowlist build")} wrote.`]
        : ["ListFileMissing", REBUILD];
    throw new ListMissingError(`${file} is missing. ${fix}`, { code, values: { file } });
  };
}

/** Finds one address's proof in a list of any format. */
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
  const problems: Problem[] = [];
  const noteProblem = (error: unknown): undefined => {
    if (!(error instanceof ColdmintError)) throw error;
    problems.push({ message: error.message, code: error.code, values: error.values });
  };

  if (index.format === "coldmint") {
    const starts = index.shards ?? [];
    for (let shard = 0; shard < starts.length; shard++) {
      const { entries = [] } = (await readShard(files, index, shard).catch(noteProblem)) ?? {};
      for (const { address, quota, price } of entries) table.add(address.slice(2), quota, price);
    }
  } else {
    const { values = [] } = (await readForeign(files, index).catch(noteProblem)) ?? {};
    for (const [address, amount = "1"] of values) table.add(address.slice(2), BigInt(amount), 0n);
  }

  const entries = { table, rows: table.sortedRows() };
  if (!problems.length && !(await matchesIndex(entries, index)))
    problems.push({
      message: `index.json has changed: it does not describe the list's rows. ${REBUILD}`,
      code: "ListIndexChanged",
    });
  return { ...entries, index, problems };
}

/** Reads all entries of a built list, and throws if any of its files has changed. */
export async function readBuiltList(files: ListFiles): Promise<CheckedList> {
  const list = await checkList(files);
  const { problems } = list;
  if (problems.length)
    throw new ColdmintError(
      problems.map(({ message }) => message),
      {
        code: "BuiltListDamaged",
        values: { problems },
      },
    );
  return list;
}

async function matchesIndex(entries: Entries, index: ListIndex): Promise<boolean> {
  const { table, rows } = entries;
  const totals = totalsOf(entries);
  if (totals.entries !== index.entries || totals.totalQuota !== index.totalQuota) return false;
  if (rows.some((row, at) => at > 0 && table.haveSameAddress(row, rows[at - 1] as number))) return false;
  if (index.format !== "coldmint") return true;
  const { root, starts } = await hashSharded(entries, silent);
  return root === index.root && JSON.stringify(starts) === JSON.stringify(index.shards);
}

async function readForeign(
  files: ListFiles,
  index: ListIndex,
): Promise<{ values: LeafValues[]; tree: ForeignTree }> {
  const { leaf, sortLeaves } = index;
  if (!leaf || (index.format !== "openzeppelin" && index.format !== "merkletreejs")) {
    throw new ColdmintError(`The list's index.json names no format that this Coldmint knows. ${REBUILD}`, {
      code: "ListFormatUnknown",
    });
  }
  const format = await loadForeignFormat(index.format);
  const text = await files(format.file);
  const changed = `${format.file} has changed: its rows do not lead to the root ${index.root}. ${REBUILD}`;
  const quoted = { file: format.file, root: index.root };
  try {
    const content = JSON.parse(text);
    const values = format.valuesIn(content) as LeafValues[];
    const shape = leaf === "address" ? /^0x[0-9a-f]{40}$/i : /^0x[0-9a-f]{40},\d+$/i;
    const tree =
      values.every((value) => shape.test(value.join())) && (await format.build(values, { leaf, sortLeaves }));
    if (tree && tree.root === index.root && [...tree.serialize()].join("") === JSON.stringify(content))
      return { values, tree };
  } catch (cause) {
    throw new ColdmintError(changed, { code: "ListFileChanged", values: quoted, cause });
  }
  throw new ColdmintError(changed, { code: "ListFileChanged", values: quoted });
}
