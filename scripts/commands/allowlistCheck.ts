import { checkList, filesIn } from "../../sdk/allowlist/builtList.ts";
import { disk, toPortablePath } from "../../sdk/node/disk/disk.ts";
import { invocation } from "../support/invocation.ts";
import { describeList, summaryOf } from "../support/listOutput.ts";
import { type OutputOptions, printResult, say } from "../support/terminal.ts";

export async function run(folder: string, options: OutputOptions): Promise<void> {
  const { index, problems } = await checkList(filesIn({ storage: disk, folder: toPortablePath(folder) }));
  const faults = problems.map(({ message }) => message);
  for (const fault of faults) say(fault);
  printResult(
    options,
    { ok: !faults.length, ...summaryOf(index), faults },
    faults.length ? ["The list is not intact."] : ["The list is intact.", ...describeList(index)],
  );
  if (faults.length) invocation.exitCode = 1;
}
