import { type Address, type Client, erc20Abi } from "viem";
import { leftOf, MAX_UINT256, min, sum } from "../amounts.ts";
import { contractCall } from "../chain/call.ts";
import { readAll } from "../chain/readAll.ts";
import { scanClaims } from "../drop/scanClaims.ts";
import type { Drop } from "../drop/types.ts";
import { describeQuantity, describeTime, isUnlimited, type Units } from "../drop/words.ts";
import type { Problem } from "../errors.ts";
import { dropAbi } from "../generated/abis.ts";
import type { Target } from "../project/target.ts";
import { unclaimedIn } from "../stages/allowlist/unclaimedIn.ts";
import { quote } from "../text.ts";
import { command } from "../wording.ts";

/** A funded drop's balance beside what can still be claimed. Without a bound on the claims, there is no shortfall to name. */
export type Funding = { balance: bigint; needed?: bigint; shortfall?: bigint };

/** A drop, with the block from which its claims are read. */
type Deployed = { drop: Drop; block: bigint };

/** Returns undefined for a drop that needs no funds. `deployed` is left out before the first deploy. */
export async function getFunding(
  client: Client,
  target: Target,
  deployed?: Deployed,
): Promise<Funding | undefined> {
  const { token } = target.config;
  if (token.standard !== "erc20" || token.mint) return undefined;
  const drop = deployed?.drop;
  const balance = drop ? await getBalanceAsOf(client, drop) : 0n;
  const claims = deployed?.drop.totalDelivered ? await scanClaims(client, deployed.drop, deployed.block) : [];

  const open = target.stages.filter(({ end }) => !end || end > (drop?.time ?? 0));
  const left = open.map(({ name, maxSupply }) => {
    const setAside = drop?.stages.find((live) => live.name === name)?.setAside;
    if (setAside !== undefined) return setAside;
    const made = claims.filter(({ stage }) => drop?.stages[stage]?.name === name);
    const list = target.lists.get(name);
    if (list) return unclaimedIn(list, maxSupply, made);
    return maxSupply ? leftOf(maxSupply, sum(made.map(({ quantity }) => quantity))) : MAX_UINT256;
  });
  const needed = min(leftOf(target.maxSupply, drop?.totalDelivered ?? 0n), sum(left));
  return isUnlimited(needed) ? { balance } : { balance, needed, shortfall: leftOf(needed, balance) };
}

/** The drop's balance when `drop` was read. A claim made since lowers the balance, and would look like a shortfall. */
async function getBalanceAsOf(client: Client, { address, token, totalDelivered }: Drop): Promise<bigint> {
  const [balance, deliveredNow] = await readAll<[bigint, bigint]>(client, [
    contractCall(token.address, erc20Abi, "balanceOf", [address]),
    contractCall(address, dropAbi, "totalDelivered", []),
  ]);
  return leftOf(balance + deliveredNow, totalDelivered);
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
  return `${holds}, a shortfall of ${describeQuantity(units, shortfall)}. ${address ? `Run ${command("fund")}, or send that to ${address}` : `Run ${command("fund")} once it is deployed`}.`;
}

/** Warns of each stage whose tokens the owner could take back while it is open. */
export function findEarlyReclaim({ config: { token }, stages, lists }: Target): Problem[] {
  const after = token.standard === "erc20" && token.reclaimAfter;
  if (!after) return [];
  return stages
    .filter(({ end, locked }) => !locked && (!end || end > after))
    .map(({ name, end }) => ({
      code: "ReclaimBeforeStageEnds",
      field: "token.reclaimAfter",
      values: { reclaimAfter: after, stage: name, end },
      message: `token.reclaimAfter (${describeTime(after)}) lies before the end of ${quote(name)}${end ? "" : ", which has none"}, so the owner can take its tokens back while it is open. End the stage by then${lists.has(name) ? ", or lock it" : ""}.`,
    }));
}
