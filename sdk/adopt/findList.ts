import type { Hex } from "viem";
import { checkList } from "../allowlist/builtList.ts";
import { hashSharded, type ShardedList } from "../allowlist/formats/sharded.ts";
import { ListMissingError } from "../allowlist/openAllowlist.ts";
import type { ListFiles } from "../allowlist/types.ts";
import { ColdmintError } from "../errors.ts";
import type { Reporter } from "../reporter.ts";

/** A place where a built list may be. */
export type ListCopy = { where: string; files: ListFiles };

/** The first copy whose rows hash to the root. A copy that is there and is not sound is named in a warning. */
export async function findList(
  root: Hex,
  copies: readonly ListCopy[],
  reporter: Reporter,
): Promise<ShardedList | undefined> {
  for (const { where, files } of copies) {
    try {
      const { problems, ...entries } = await checkList(files);
      const list = problems.length ? undefined : await hashSharded(entries, reporter);
      if (list?.root === root) return list;
      throw new ColdmintError(problems[0]?.message ?? "Another list is in its place.");
    } catch (error) {
      if (!(error instanceof ColdmintError)) throw error;
      // The advice after the first sentence is for someone who has the list's own files.
      const fault = error.message.replace(/(?<=\.) [A-Z].*/, "");
      if (!(error instanceof ListMissingError))
        reporter.warn(`The list in ${where} cannot be used. ${fault}`);
    }
  }
  return undefined;
}
