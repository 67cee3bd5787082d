import { checkList, filesIn } from "../../sdk/allowlist/builtList.ts";
import { disk, toPortablePath } from "../../sdk/node/disk/disk.ts";
import { invocation } from "../support/invocation.ts";
import { describeList, summaryOf } from "../support/listOutput.ts";
import { type OutputOptions, printResult, say } from "../support/terminal.ts";

export async function run(folder: string, options: OutputOptions): Promise<void> {
  const { index, faults } = await checkList(filesIn({ storage: disk, folder: toPortablePath(folder) }));
  for (const fault of faults) say(fault);
  printResult(
    options,
    { ok: !faults.length, ...summaryOf(index), faults },
    faults.length ? ["The list is not sound."] : ["The list is sound.", ...describeList(index)],
  );
  if (faults.length) invocation.exitCode = 1;
}
