// Whether a drop that mints another contract's token may do so.
import { type Address, type Client, parseAbi } from "viem";
import { call } from "viem/actions";
import { contractCall } from "../chain/call.ts";
import { isUnreachable } from "../chain/failures.ts";
import { tryReadAll } from "../chain/readAll.ts";
import type { MintRight } from "../drop/mintRight.ts";
import type { Drop } from "../drop/types.ts";
import { describeQuantity } from "../drop/words.ts";
import { externalKindOf } from "../extensions/externalTokens.ts";
import { supplyLeft } from "../stages/liveStages.ts";
import type { Change } from "./changes.ts";

/** `grant` is the transaction with which the grantor gives the drop the right. */
type Found = { right: MintRight; grant?: Change };

const mintAbi = parseAbi([
  "function mint(address to, uint256 amount)",
  "function mints() view returns (bool)",
]);
/** Stands for a collector: an address with no role in the token. */
const ANYONE: Address = "0x000000000000000000000000000000000000c01d";

/** Undefined for a drop that needs no such right. */
export async function findMintRight(client: Client, drop: Drop): Promise<Found | undefined> {
  const external = externalKindOf(drop);
  if (external) return external.findMintRight(client, drop);
  if (drop.standard !== "erc20") return undefined;
  const [mints] = await tryReadAll(client, [contractCall(drop.address, mintAbi, "mints", [])]);
  return mints ? { right: await bySimulation(client, drop) } : undefined;
}

export function describeMintRight({ message, mend }: MintRight): string {
  return mend ? `${message} ${mend}` : message;
}

async function bySimulation(client: Client, drop: Drop): Promise<MintRight> {
  const { address, symbol } = drop.token;
  async function canMint(amount: bigint): Promise<boolean> {
    const { to, data } = contractCall(address, mintAbi, "mint", [ANYONE, amount]);
    try {
      await call(client, { account: drop.address, to, data });
      return true;
    } catch (error) {
      if (isUnreachable(error)) throw error;
      return false;
    }
  }
  if (!(await canMint(1n))) {
    const mend = `Give ${drop.address} the right to call mint(address,uint256) on ${address}, and check that the token is not paused or at its cap.`;
    return { state: "missing", message: `${symbol} refuses a mint by the drop.`, mend };
  }
  const left = drop.maxSupply === undefined ? 0n : supplyLeft(drop);
  if (left && !(await canMint(left))) {
    const message = `The drop may mint ${symbol}, but not the ${describeQuantity(drop, left)} that are left in one go.`;
    return { state: "partial", message, mend: "Check the token's cap and limits against token.maxSupply." };
  }
  return { state: "granted", message: `The drop may mint ${symbol}.` };
}
