import { erc20Abi } from "viem";
import { type ContractCall, contractCall } from "../chain/call.ts";
import { isExternal } from "../drop/standards.ts";
import { setAsideIn } from "../drop/terms.ts";
import type { Drop, DropIdentity, Stage } from "../drop/types.ts";
import { dropAbi } from "../generated/abis.ts";
import { kindAbi } from "./kindAbi.ts";

/** The reads that `findFunded` needs. Batch them with the stages, or a claim between the two would look like a shortfall. */
export function fundingReads({ address, standard, token }: DropIdentity): ContractCall[] {
  if (standard !== "erc20") return [];
  return [
    contractCall(address, kindAbi, "mints", []),
    contractCall(token.address, erc20Abi, "balanceOf", [address]),
    contractCall(address, dropAbi, "lockedStages", []),
  ];
}

/**
 * Returns the drop's stages, with `funded` set on the locked ones. The balance goes to them in the order in which
 * they were locked.
 */
export function findFunded({ stages, standard, time }: Drop, answers: unknown[]): Stage[] {
  if (isExternal(standard)) return stages;
  // The contract sets aside only NFTs that it can mint.
  if (standard !== "erc20") return stages.map((stage) => (stage.locked ? { ...stage, funded: true } : stage));
  const [mints, balance = 0n, order = []] = answers as [boolean?, bigint?, bigint[]?];
  if (mints) return stages;

  const result = [...stages];
  let owedSoFar = 0n;
  for (const stage of order.flatMap((number) => stages[Number(number)] ?? [])) {
    const owed = setAsideIn(stage, time);
    owedSoFar += owed;
    result[stage.number] = { ...stage, funded: !owed || owedSoFar <= balance };
  }
  return result;
}
