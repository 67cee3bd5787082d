import { type Address, erc721Abi, erc1155Abi, type Log, parseEventLogs, zeroAddress } from "viem";
import { getTransactionReceipt } from "viem/actions";
import { sum } from "../../amounts.ts";
import { isSameAddress } from "../../chain/addresses.ts";
import { isUnreachable } from "../../chain/failures.ts";
import type { Burn, Drop } from "../../drop/types.ts";
import { checkPayment } from "../checkPayment.ts";
import type { StageAuditor } from "../types.ts";
import { amountBurned } from "./words.ts";

const GONE: Address[] = [zeroAddress, "0x000000000000000000000000000000000000dEaD"];

export function burnAuditor(drop: Drop): StageAuditor {
  const burnedSoFar = new Map<string, bigint>();
  return {
    book: (claim, { quota, price }) => [
      claim.caller !== claim.vault && "another wallet than the vault burned its tokens",
      claim.quantity % quota !== 0n && "its quantity does not follow from whole burns",
      checkPayment(drop, claim, price),
    ],

    async checkOwners(client, { transaction, vault, quantity }, stage) {
      const receipt = await getTransactionReceipt(client, { hash: transaction }).catch((error: unknown) => {
        if (isUnreachable(error)) throw error;
      });
      if (!receipt) return undefined;
      const burn = stage.burn as Burn;
      // One transaction can hold several claims.
      const key = [transaction, vault, burn.collection, burn.tokenId].join();
      const due = (burnedSoFar.get(key) ?? 0n) + amountBurned(stage, quantity);
      burnedSoFar.set(key, due);
      return countDestroyed(receipt.logs, burn, vault) < due
        ? ["the collection does not show its tokens as destroyed"]
        : [];
    },
  };
}

function countDestroyed(all: Log[], { collection, tokenId }: Burn, vault: Address): bigint {
  const logs = all.filter(({ address }) => isSameAddress(address, collection));
  const transfers = parseEventLogs({
    abi: [...erc721Abi, ...erc1155Abi],
    logs,
    eventName: ["Transfer", "TransferSingle", "TransferBatch"],
  });
  return sum(
    transfers.flatMap((log) => {
      if (log.args.from !== vault || !GONE.includes(log.args.to)) return [];
      if (log.eventName === "Transfer") return 1n;
      if (log.eventName === "TransferSingle") return log.args.id === tokenId ? log.args.value : [];
      return log.args.values.filter((_, at) => log.args.ids[at] === tokenId);
    }),
  );
}
