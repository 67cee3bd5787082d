import { type Client, encodeEventTopics, type Hex } from "viem";
import { getBlockNumber, getTransactionReceipt } from "viem/actions";
import { scanLogs } from "../chain/scanLogs.ts";
import { type ClaimRecord, readClaims } from "../drop/readClaims.ts";
import type { Drop } from "../drop/types.ts";
import { passesAbi } from "../generated/abis.ts";

/** Finds the claims that were made with the pass that has this hash, or with a pass derived from it. */
export async function findPassClaims(
  client: Client,
  { drop, hash, fromBlock }: { drop: Drop; hash: Hex; fromBlock: bigint },
): Promise<ClaimRecord[]> {
  const topics = encodeEventTopics({ abi: passesAbi, eventName: "PassUsed", args: { pass: hash } }) as Hex[];
  const toBlock = await getBlockNumber(client);
  const claims: ClaimRecord[] = [];
  for await (const { logs } of scanLogs(client, { address: drop.passes, topics, fromBlock, toBlock })) {
    for (const transaction of new Set(logs.map((log) => log.transactionHash))) {
      const receipt = await getTransactionReceipt(client, { hash: transaction });
      claims.push(...readClaims(drop, receipt.logs).filter(({ passes }) => passes.includes(hash)));
    }
  }
  return claims;
}
