import type { Address } from "viem";
import type { ReadList } from "../../allowlist/read/readList.ts";
import { leftOf } from "../../amounts.ts";
import { countReserveMints } from "../reserve/reserveHistory.ts";
import { reserveListChanges } from "../reserve/reserveList.ts";
import { splitReserve } from "../reserve/splitReserve.ts";
import type { OwnerAction } from "../types.ts";

/** Mints from the reserve to one address, by default the owner. */
export function reserve({
  quantity,
  to,
  tokenId,
}: {
  quantity: bigint;
  to?: Address;
  tokenId?: bigint;
}): OwnerAction {
  return {
    name: "reserve",
    details: tokenId,
    async plan({ client, drop, owner, recovered }) {
      // Nothing on chain says that this request was served, so the interrupted run's own transactions have to.
      const recipient = to ?? owner;
      const left = leftOf(
        quantity,
        countReserveMints(
          recovered.flatMap(({ logs }) => logs),
          recipient,
        ),
      );
      if (recovered.length && !left)
        return {
          changes: [],
          ifNothing:
            "An earlier run that was interrupted had already minted these. To mint more, run the command again.",
        };
      return {
        changes: await splitReserve(client, { drop, owner, recipient, quantity: left, tokenId }),
      };
    },
  };
}

type ListOptions = {
  /** Reads the list, whose quotas are what each address is to have had from the reserve. */
  readList(): Promise<ReadList>;
  tokenId?: bigint;
  /** Only mints from this block on count against the list. By default, all do. */
  sinceBlock?: bigint;
};

/** Mints to each address of a list what it has not had from the reserve yet. */
export function reserveToList({ readList, tokenId, sinceBlock }: ListOptions): OwnerAction {
  return {
    name: "reserve-list",
    async plan({ client, drop, owner, creationBlock, reporter }) {
      const job = {
        drop,
        owner,
        list: await readList(),
        tokenId,
        creationBlock,
        sinceBlock: sinceBlock ?? creationBlock,
      };
      return {
        changes: await reserveListChanges(client, job, reporter),
        ifNothing: "Everyone on the list has had theirs.",
      };
    },
  };
}
