import type { Address, Client } from "viem";
import { erc20Abi } from "viem";
import { leftOf } from "../../amounts.ts";
import { contractCall } from "../../chain/call.ts";
import { readAll } from "../../chain/readAll.ts";
import { totalSetAside } from "../../drop/terms.ts";
import type { Drop } from "../../drop/types.ts";
import { describeQuantity } from "../../drop/words.ts";
import { ColdmintError } from "../../errors.ts";
import { erc20DropAbi } from "../../generated/abis.ts";
import { command } from "../../wording.ts";
import type { Change } from "../changes.ts";
import { requireOtherThanDrop } from "../receivers.ts";
import type { OwnerAction } from "../types.ts";

/** Takes back what a funded ERC-20 drop still holds. It goes to the owner, unless `to` names another address. */
export function reclaim({ to }: { to?: Address }): OwnerAction {
  return {
    name: "reclaim",
    plan: async ({ client, drop, owner }) => ({
      changes: await reclaimChanges(client, drop, to ?? owner),
      ifNothing: "The drop holds no tokens.",
    }),
  };
}

async function reclaimChanges(client: Client, drop: Drop, to: Address): Promise<Change[]> {
  if (drop.standard !== "erc20")
    throw new ColdmintError(
      `Only a funded erc20 drop holds tokens to take back. For proceeds, use ${command("withdraw")}.`,
      { code: "NothingToReclaim", values: { standard: drop.standard } },
    );
  requireOtherThanDrop(drop, to);
  const [balance, mints] = await readAll<[bigint, boolean]>(client, [
    contractCall(drop.token.address, erc20Abi, "balanceOf", [drop.address]),
    contractCall(drop.address, erc20DropAbi, "mints", []),
  ]);
  if (!balance) return [];
  const setAside = mints ? 0n : totalSetAside(drop);
  const free = leftOf(balance, setAside);
  if (!free)
    throw new ColdmintError(
      `Nothing was sent. All that the drop holds, ${describeQuantity(drop, balance)}, is set aside for locked stages until they end.`,
      { code: "BalanceIsSetAside", values: { balance } },
    );
  return [
    {
      description: `Take back ${describeQuantity(drop, free)} to ${to}`,
      details: [
        setAside
          ? `${describeQuantity(drop, setAside)} stays for locked stages, and nobody can claim in the others afterwards`
          : "nobody can claim afterwards",
      ],
      call: contractCall(drop.address, erc20DropAbi, "reclaim", [to]),
    },
  ];
}
