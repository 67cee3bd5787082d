import type { ReadList } from "../../sdk/allowlist/read/readList.ts";
import { readList } from "../../sdk/allowlist/read/readList.ts";
import { rejectedRowsWarning } from "../../sdk/allowlist/read/rejectedRows.ts";
import { fileSource } from "../../sdk/allowlist/read/sources.ts";
import type { ReadOptions } from "../../sdk/allowlist/read/types.ts";
import { disk, toPortablePath } from "../../sdk/node/disk/disk.ts";
import { reserve, reserveToList } from "../../sdk/owner/actions/reserve.ts";
import type { SendOptions } from "../support/chainAccess.ts";
import { parseOptionalAddress } from "../support/chainAccess.ts";
import { runOwnerCommand } from "../support/ownerCommand.ts";
import { UsageError } from "../support/reportFailure.ts";
import { terminal } from "../support/terminal.ts";

type Options = SendOptions &
  Partial<ReadOptions> & {
    quantity?: bigint;
    to?: string;
    tokenId?: bigint;
    list?: string;
    sinceBlock?: bigint;
  };

export function run(options: Options): Promise<void> {
  const { quantity, tokenId, list, sinceBlock } = options;
  if (list !== undefined)
    return runOwnerCommand(options, ({ client }) =>
      reserveToList({ readList: () => readRecipients(list, client.chain.id, options), tokenId, sinceBlock }),
    );
  if (quantity === undefined)
    throw new UsageError("Say how many with --quantity <n>, or to whom with --list <file>.");
  return runOwnerCommand(options, reserve({ quantity, to: parseOptionalAddress(options.to), tokenId }));
}

async function readRecipients(file: string, chainId: number, options: Options): Promise<ReadList> {
  const reading = {
    ...options,
    chainId,
    quota: options.quantity ?? 1n,
    price: 0n,
    decimals: 0,
    priceDecimals: 18,
    priceColumn: "none",
    hasFixedDecimals: true,
  };
  const list = await readList([await fileSource(disk, toPortablePath(file))], reading, terminal);
  if (list.rejected.length) terminal.warn(rejectedRowsWarning(list.rejected));
  return list;
}
