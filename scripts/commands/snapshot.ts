import type { Address } from "viem";
import { readList } from "../../sdk/allowlist/read/readList.ts";
import { fileSource } from "../../sdk/allowlist/read/sources.ts";
import { formatAmount } from "../../sdk/amounts.ts";
import { parseAddress } from "../../sdk/chain/addresses.ts";
import { disk, toPortablePath } from "../../sdk/node/disk/disk.ts";
import { takeSnapshot } from "../../sdk/node/takeSnapshot.ts";
import { silent } from "../../sdk/reporter.ts";
import type { SnapshotOptions } from "../../sdk/snapshot/types.ts";
import { formatCount, plural } from "../../sdk/text.ts";
import { type ChainOptions, clientFor } from "../support/chainAccess.ts";
import { aligned, onProgress, printResult, terminal } from "../support/terminal.ts";

export async function run(
  token: string,
  options: ChainOptions & Omit<SnapshotOptions, "token" | "exclude"> & { exclude?: string[] },
): Promise<void> {
  const exclude = (await Promise.all((options.exclude ?? []).map(addressesIn))).flat();
  const snapshot = await takeSnapshot(await clientFor(options), {
    ...options,
    token: parseAddress(token),
    exclude,
    onProgress,
  });
  const { standard, block, holders, total, decimals, leftOut, checked, matchesSupply } = snapshot;
  const check = matchesSupply ? ", checked against the chain" : ", not confirmed by the supply";
  if (!checked)
    terminal.warn("The balances come from the logs alone, and were not checked against the chain.");
  printResult(options, { ...snapshot, out: options.out }, [
    ...aligned([
      ["Token", `${standard} at block ${block}`],
      [
        "Holders",
        `${formatCount(holders)}${leftOut ? `, after leaving out ${plural(leftOut, "holder")}` : ""}`,
      ],
      ["Total", `${formatAmount(total, decimals)}${checked ? check : ""}`],
    ]),
    `Wrote ${options.out}. Build it with ${decimals ? `--decimals ${decimals} to make the balances quotas` : "the balances as quotas"}, or with --quota-column none for one quota for all.`,
  ]);
}

async function addressesIn(addressOrFile: string): Promise<Address[]> {
  if (/^0x[0-9a-f]*$/i.test(addressOrFile)) return [parseAddress(addressOrFile)];
  const reading = {
    quota: 1n,
    price: 0n,
    decimals: 0,
    priceDecimals: 0,
    quotaColumn: "none",
    priceColumn: "none",
  };
  const { table, rows } = await readList(
    [await fileSource(disk, toPortablePath(addressOrFile))],
    reading,
    silent,
  );
  return Array.from(rows, (row) => table.address(row));
}
