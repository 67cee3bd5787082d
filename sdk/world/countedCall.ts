// A system-bound or call-bound delegation allows a number of calls, its count. A claim on one takes two transactions:
// `admit` spends one count, and the second makes the claim.
import { type Address, encodeFunctionData, type Hex } from "viem";
import { type ContractCall, contractCall } from "../chain/call.ts";
import { RefusedError, refusal } from "../drop/refusals.ts";
import type { Claim, DropIdentity, DropWorld } from "../drop/types.ts";
import { claimSystemAbi as abi } from "../generated/abis.ts";
import { worldAbi } from "./tables.ts";

/** The calldata that a call-bound delegation must name, byte for byte. */
export function admitData(drop: DropIdentity, delegate: Address): Hex {
  return encodeFunctionData({ abi, functionName: "admit", args: [drop.address, delegate] });
}

export function admitCall(drop: DropIdentity, vault: Address, delegate: Address): ContractCall {
  const { address, systemId } = drop.world as DropWorld;
  return contractCall(address, worldAbi, "callFrom", [vault, systemId, admitData(drop, delegate)]);
}

export function isAdmittedRead(drop: DropIdentity, vault: Address, delegate: Address): ContractCall {
  return contractCall((drop.world as DropWorld).system, abi, "isAdmitted", [drop.address, vault, delegate]);
}

export function countedCall(drop: DropIdentity, claim: Claim): ContractCall {
  const { vault, quantity, quota, price, proof, tokenIds } = claim;
  if (claim.recipient !== vault) throw new RefusedError(refusal(drop, "RecipientNotAllowed", vault));
  const { system } = drop.world as DropWorld;
  const value = drop.currency.address ? 0n : quantity * price;
  const start = [drop.address, BigInt(claim.stage), vault] as const;
  return tokenIds.length
    ? contractCall(system, abi, "claimGated", [...start, tokenIds, quantity * price], value)
    : contractCall(system, abi, "claimAllowlist", [...start, quantity, quota, price, proof], value);
}
