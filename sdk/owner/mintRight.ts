// Whether a drop that mints another contract's token may do so.
import { type Address, type Client, type Hex, parseAbi } from "viem";
import { call } from "viem/actions";
import { contractCall } from "../chain/call.ts";
import { isUnreachable } from "../chain/failures.ts";
import { readAll, tryReadAll } from "../chain/readAll.ts";
import { isFungible, mintsInWorld } from "../drop/standards.ts";
import type { Drop } from "../drop/types.ts";
import { describeQuantity, isUnlimited } from "../drop/words.ts";
import { supplyLeft } from "../stages/liveStages.ts";
import { plural } from "../text.ts";
import { systemBoundCall } from "../world/delegations.ts";
import { addressIn, fieldRead, namespaceIdOf, puppetAbi, resourceId } from "../world/tables.ts";
import type { Change } from "./changes.ts";

/** "partial" is a right that ends before the supply does. */
export type MintRight = {
  state: "granted" | "partial" | "missing";
  message: string;
  mend?: string;
  /** In a World: who owns the token's namespace, and how often it lets the drop mint. */
  grantor?: Address;
  mintsLeft?: bigint;
};

/** `grant` is the grantor's transaction that mends a right in a World. */
type Found = { right: MintRight; grant?: Change };

const mintAbi = parseAbi([
  "function mint(address to, uint256 amount)",
  "function mints() view returns (bool)",
  "function mintsLeft() view returns (uint256)",
]);
/** Stands for a collector: an address with no role in the token. */
const ANYONE: Address = "0x000000000000000000000000000000000000c01d";

/** Undefined for a drop that needs no such right. */
export async function findMintRight(client: Client, drop: Drop): Promise<Found | undefined> {
  if (mintsInWorld(drop.standard)) return inWorld(client, drop);
  if (drop.standard !== "erc20") return undefined;
  const [mints] = await tryReadAll(client, [contractCall(drop.address, mintAbi, "mints", [])]);
  return mints ? { right: await bySimulation(client, drop) } : undefined;
}

export function describeMintRight({ message, mend }: MintRight): string {
  return mend ? `${message} ${mend}` : message;
}

async function inWorld(client: Client, drop: Drop): Promise<Found> {
  const { address: token, name } = drop.token;
  const [address, systemId, mintsLeft] = await readAll<[Address, Hex, bigint]>(client, [
    contractCall(token, puppetAbi, "world", []),
    contractCall(token, puppetAbi, "systemId", []),
    contractCall(drop.address, mintAbi, "mintsLeft", []),
  ]);
  const [owner] = await readAll(client, [
    fieldRead(address, resourceId("tb", "world", "NamespaceOwner"), [namespaceIdOf(systemId)]),
  ]);
  const facts = { grantor: addressIn(owner), mintsLeft };
  // Each call delivers at least one token or base unit, so this many always suffice.
  const needed = supplyLeft(drop);
  const counted = isFungible(drop.standard) ? "claim" : "token";
  if (mintsLeft >= needed) {
    const width = isUnlimited(mintsLeft) ? ", by a delegation that is wider than it needs" : "";
    return { right: { state: "granted", message: `The drop may mint ${name}${width}.`, ...facts } };
  }

  const message = mintsLeft
    ? `The drop's right to mint ${name} ends after ${plural(mintsLeft, counted)}, and ${describeQuantity(drop, needed)} can still be claimed.`
    : `The drop has no right to mint ${name}, or has used it up, so nobody can claim.`;
  const right = { state: mintsLeft ? ("partial" as const) : ("missing" as const), message, ...facts };
  if (!facts.grantor) return { right: { ...right, mend: "Its namespace has no owner who could grant one." } };
  const mend = `${facts.grantor} owns its namespace, and grants it with \`coldmint deploy\`.`;
  const grant = {
    description: `Let the drop mint ${name}`,
    details: [
      `a system-bound delegation in the World, for the ${describeQuantity(drop, needed)} that can still be claimed`,
      "the drop's code, which cannot change, uses it only to mint",
    ],
    call: systemBoundCall({ address, systemId }, drop.address, needed),
  };
  return { right: { ...right, mend }, grant };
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
