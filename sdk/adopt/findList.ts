import type { Hex } from "viem";
import { readBuiltList } from "../allowlist/builtList.ts";
import { hashSharded, type ShardedList } from "../allowlist/formats/sharded.ts";
import { ListMissingError } from "../allowlist/openAllowlist.ts";
import type { ListFiles } from "../allowlist/types.ts";
import type { Problem } from "../errors.ts";
import { ColdmintError } from "../errors.ts";
import { anotherListProblem, withoutAdvice } from "../published/publishedSite.ts";
import type { Reporter } from "../reporter.ts";

/** A place where a built list may be. */
export type ListCopy = { where: string; files: ListFiles };

/** Returns the first copy whose rows hash to the root. It warns about each copy that exists but cannot be used. */
export async function findList(
  root: Hex,
  copies: readonly ListCopy[],
  reporter: Reporter,
): Promise<ShardedList | undefined> {
  for (const { where, files } of copies) {
    let problem: Problem;
    try {
      const list = await hashSharded(await readBuiltList(files), reporter);
      if (list.root === root) return list;
      problem = anotherListProblem(root);
    } catch (error) {
      if (!(error instanceof ColdmintError)) throw error;
      if (error instanceof ListMissingError) continue;
      problem = withoutAdvice(error);
    }
    reporter.warn({
      code: "AdoptListCopyUnusable",
      values: { where, problems: [problem] },
      message: `The list in ${where} cannot be used. ${problem.message}`,
    });
  }
  return undefined;
}
