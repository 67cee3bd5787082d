import type { Address, Client } from "viem";
import { contractCall } from "../chain/call.ts";
import { readAll } from "../chain/readAll.ts";
import { dropAbi } from "../generated/abis.ts";
import type { Drop } from "./types.ts";

export type Proceeds = {
  held: bigint;
  withdrawn: bigint;
  payees: { address: Address; share: number; owed: bigint }[];
};

export async function getProceeds(client: Client, { address }: Drop): Promise<Proceeds> {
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
    held,
    withdrawn,
    payees: payees.map(({ account, share }, at) => ({ address: account, share, owed: owed[at] ?? 0n })),
  };
}

