import type { Address, Client } from "viem";
import { sum } from "../amounts.ts";
import { contractCall } from "../chain/call.ts";
import { readAll } from "../chain/readAll.ts";
import type { Drop } from "../drop/types.ts";
import { dropAbi } from "../generated/abis.ts";
import { settlementsOf } from "../stages/escrows.ts";

export type Proceeds = {
  held: bigint;
  withdrawn: bigint;
  payees: { address: Address; share: number; owed: bigint }[];
};

/**
 * The amounts include what stages hold in escrow for the drop. The calls of `settlementsOf` must collect that before
 * a withdrawal.
 */
export async function getProceeds(client: Client, drop: Drop): Promise<Proceeds> {
  const { address } = drop;
  const unsettled = sum(settlementsOf(drop).map(({ amount }) => amount));
  const reads = (["proceeds", "totalWithdrawn", "payees"] as const).map((name) =>
    contractCall(address, dropAbi, name, []),
  );
  const [held, withdrawn, payees] = await readAll<[bigint, bigint, { account: Address; share: number }[]]>(
    client,
    reads,
  );
  const owed = await readAll<bigint[]>(
    client,
    payees.map(({ account }) => contractCall(address, dropAbi, "owed", [account])),
  );
  return {
    held: held + unsettled,
    withdrawn,
    payees: payees.map(({ account, share }, at) => ({
      address: account,
      share,
      owed: (owed[at] ?? 0n) + (unsettled * BigInt(share)) / 10_000n,
    })),
  };
}
