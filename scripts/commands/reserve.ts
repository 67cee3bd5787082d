import { DECIMALS_ADVICE } from "../../sdk/allowlist/read/amountCells.ts";
import { describeProblems } from "../../sdk/allowlist/read/describeProblems.ts";
import { readList } from "../../sdk/allowlist/read/readList.ts";
import { fileSource } from "../../sdk/allowlist/read/sources.ts";
import type { ReadOptions } from "../../sdk/allowlist/read/types.ts";
import { leftOf } from "../../sdk/amounts.ts";
import { parseAddress } from "../../sdk/chain/addresses.ts";
import { countReserveMints } from "../../sdk/owner/reserve/reserveHistory.ts";
import { reserveListChanges } from "../../sdk/owner/reserve/reserveList.ts";
import { splitReserve } from "../../sdk/owner/reserve/splitReserve.ts";
import { requireDeployed } from "../../sdk/project/workspace.ts";
import { plural } from "../../sdk/text.ts";
import type { SendOptions } from "../support/chainAccess.ts";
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
  const { quantity, tokenId, list } = options;
  if (list !== undefined) return toList(options, list);
  if (quantity === undefined)
    throw new UsageError("Say how many with --quantity <n>, or to whom with --list <file>.");
  const job = { name: "reserve", details: [quantity, options.to?.toLowerCase(), tokenId] };
  return runOwnerCommand(job, options, async ({ workspace, drop, owner, recovered }) => {
    // Nothing on chain says that this request was served, so the interrupted run's own transactions have to.
    const left = leftOf(quantity, countReserveMints(recovered.flatMap(({ logs }) => logs)));
    if (recovered.length && !left)
      return {
        changes: [],
        ifNothing:
          "An earlier run that was interrupted had already minted these. To mint more, run the command again.",
      };
    const recipient = parseAddress(options.to ?? owner);
    return {
      changes: await splitReserve(workspace.client, { drop, owner, recipient, quantity: left, tokenId }),
    };
  });
}

function toList(options: Options, file: string): Promise<void> {
  return runOwnerCommand(
    { name: "reserve-list" },
    options,
    async ({ workspace: { client, store }, drop, owner }) => {
      const chainId = client.chain.id;
      const reading = {
        ...options,
        chainId,
        quota: options.quantity ?? 1n,
        price: 0n,
        decimals: 0,
        priceDecimals: 18,
        priceColumn: "none",
      };
      const list = await readList([await fileSource(disk, toPortablePath(file))], reading, terminal).catch(
        (error: Error) => {
          error.message = error.message.replace(DECIMALS_ADVICE, "");
          throw error;
        },
      );
      if (list.rejected.length)
        terminal.warn(
          [`Left out ${plural(list.rejected.length, "bad row")}:`, ...describeProblems(list.rejected)].join(
            "\n",
          ),
        );
      const creationBlock = BigInt((await requireDeployed(store, chainId)).drop.block);
      const { sinceBlock = creationBlock, tokenId } = options;
      return {
        changes: await reserveListChanges(
          client,
          { drop, owner, list, creationBlock, sinceBlock, tokenId },
          terminal,
        ),
        ifNothing: "Everyone on the list has had theirs.",
      };
    },
  );
}
