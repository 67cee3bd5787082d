import { type Address, type Client, erc20Abi } from "viem";
import { totalsOf } from "../allowlist/writeList.ts";
import { leftOf, MAX_UINT256, min, sum } from "../amounts.ts";
import { contractCall } from "../chain/call.ts";
import { readAll } from "../chain/readAll.ts";
import type { Drop } from "../drop/types.ts";
import { describeQuantity, isUnlimited, type Units } from "../drop/words.ts";
import type { Target } from "./target.ts";

/** A funded drop's balance beside what can still be claimed. Without a bound on the claims, there is no shortfall to name. */
export type Funding = { balance: bigint; needed?: bigint; shortfall?: bigint };

/** Undefined for a drop that needs no funds. Before the deploy, there is no `drop`. */
export async function getFunding(client: Client, target: Target, drop?: Drop): Promise<Funding | undefined> {
  const { token } = target.config;
  if (token.standard !== "erc20" || token.mint) return undefined;
  const [balance] = drop
    ? await readAll<[bigint]>(client, [contractCall(token.address, erc20Abi, "balanceOf", [drop.address])])
    : [0n];

  const bounds = target.stages.map(({ name, maxSupply }) => {
    const list = target.lists.get(name);
    return min(list ? BigInt(totalsOf(list).totalQuota) : MAX_UINT256, maxSupply || MAX_UINT256);
  });
  const total = min(target.maxSupply, sum(bounds));
  if (isUnlimited(total)) return { balance };
  const needed = leftOf(total, drop?.totalDelivered ?? 0n);
  return { balance, needed, shortfall: leftOf(needed, balance) };
}

export function describeFunding(
  units: Units,
  { balance, needed, shortfall }: Funding,
  address?: Address,
): string {
  const holds = `The drop holds ${describeQuantity(units, balance)}`;
  if (needed === undefined)
    return `${holds}. Its stages set no bound on what can be claimed: set token.maxSupply to see a shortfall.`;
  if (!shortfall)
    return `${holds}, enough for the ${describeQuantity(units, needed)} that can still be claimed.`;
  return `${holds}, a shortfall of ${describeQuantity(units, shortfall)}. Send that to ${address ?? "its address once it is deployed"}.`;
}
