import { type Client, erc20Abi } from "viem";
import { contractCall } from "../chain/call.ts";
import { readAll } from "../chain/readAll.ts";
import { dropAbi, erc20DropAbi } from "../generated/abis.ts";
import { type ContractTerms, setAsideIn } from "./terms.ts";
import type { Drop, Stage } from "./types.ts";

/** The drop's stages, the locked ones with `funded`. Tokens go to the stages in the order in which they were locked. */
export async function findFunded(client: Client, drop: Drop): Promise<Stage[]> {
  const { address, stages, standard, time, token } = drop;
  if (!stages.some(({ locked }) => locked)) return stages;
  // The contract sets aside only NFTs that it can mint.
  if (standard !== "erc20") return stages.map((stage) => (stage.locked ? { ...stage, funded: true } : stage));

  // The terms are read again with the balance, since a claim between the two would look like a shortfall.
  const [terms, mints, balance, order] = await readAll<[ContractTerms[], boolean, bigint, bigint[]]>(client, [
    contractCall(address, dropAbi, "getTerms", []),
    contractCall(address, erc20DropAbi, "mints", []),
    contractCall(token.address, erc20Abi, "balanceOf", [address]),
    contractCall(address, dropAbi, "lockedStages", []),
  ]);
  if (mints) return stages;
  const result = [...stages];
  let owedSoFar = 0n;
  for (const stage of order.flatMap((number) => stages[Number(number)] ?? [])) {
    const owed = setAsideIn({ ...stage, setAside: terms[stage.number]?.setAside }, time);
    owedSoFar += owed;
    result[stage.number] = { ...stage, funded: !owed || owedSoFar <= balance };
  }
  return result;
}
