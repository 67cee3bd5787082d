import { filesIn, readBuiltList } from "../../sdk/allowlist/builtList.ts";
import { withChecksum } from "../../sdk/allowlist/checksum.ts";
import { diffLists } from "../../sdk/allowlist/diffLists.ts";
import { loadKeccak } from "../../sdk/allowlist/tree.ts";
import type { AllowlistEntry, ListIndex } from "../../sdk/allowlist/types.ts";
import { formatAmount } from "../../sdk/amounts.ts";
import { disk, toPortablePath } from "../../sdk/node/disk/disk.ts";
import { formatCount } from "../../sdk/text.ts";
import { describeQuota } from "../support/listOutput.ts";
import { type OutputOptions, printResult } from "../support/terminal.ts";

export async function run(beforeFolder: string, afterFolder: string, options: OutputOptions): Promise<void> {
  const before = await readBuiltList(filesIn({ storage: disk, folder: toPortablePath(beforeFolder) }));
  const after = await readBuiltList(filesIn({ storage: disk, folder: toPortablePath(afterFolder) }));
  const { added, removed, changed } = diffLists(before, after);
  const keccak = await loadKeccak();
  for (const entry of [added, removed, changed].flat()) entry.address = withChecksum(keccak, entry.address);

  printResult(options, { added, removed, changed }, [
    ...added.map((entry) => `+ ${entry.address}  ${terms(entry, after.index)}`),
    ...removed.map((entry) => `- ${entry.address}  ${terms(entry, before.index)}`),
    ...changed.map(
      (entry) => `~ ${entry.address}  ${terms(entry.before, before.index)} → ${terms(entry, after.index)}`,
    ),
    `${formatCount(added.length)} added, ${formatCount(removed.length)} removed, ${formatCount(changed.length)} changed.`,
  ]);
}

function terms(
  { quota, price }: Omit<AllowlistEntry, "address">,
  { decimals, priceDecimals }: ListIndex,
): string {
  return `quota ${describeQuota(quota, decimals)}, price ${formatAmount(price, priceDecimals)}`;
}
