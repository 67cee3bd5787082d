import { type Address, type Client, encodeEventTopics, erc721Abi, parseEventLogs } from "viem";
import { contractCall } from "../../chain/call.ts";
import { isUnreachable } from "../../chain/failures.ts";
import { tryReadAll } from "../../chain/readAll.ts";
import { scanLogs } from "../../chain/scanLogs.ts";
import type { ClaimRecord } from "../../drop/readClaims.ts";
import type { Drop } from "../../drop/types.ts";
import { checkPayment } from "../checkPayment.ts";
import type { StageAuditor } from "../types.ts";

export function gatedAuditor(drop: Drop): StageAuditor {
  const used = new Set<string>();
  return {
    book(claim, stage) {
      const reused = claim.gateTokenIds.filter((tokenId) => {
        const key = `${drop.standard === "erc721-mirror" ? "all" : claim.stage}/${tokenId}`;
        return used.size === used.add(key).size;
      });
      return [
        ...reused.map((tokenId) => `gate token #${tokenId} had been used`),
        claim.quantity !== BigInt(claim.gateTokenIds.length) * stage.quota &&
          "its quantity does not follow from its gate tokens",
        checkPayment(drop, claim, stage.price),
      ];
    },

    async checkOwners(client, claim, { scope }) {
      const strangers = await gateTokensNotOwned(client, scope, claim);
      return strangers?.map((tokenId) => `its vault did not own gate token #${tokenId}`);
    },
  };
}

/**
 * Returns the claim's gate tokens that the vault neither owned before the claim's block nor received in it. Returns
 * undefined if the RPC cannot tell.
 */
async function gateTokensNotOwned(
  client: Client,
  collection: Address,
  { gateTokenIds, vault, block }: ClaimRecord,
): Promise<bigint[] | undefined> {
  const reads = gateTokenIds.map((tokenId) => contractCall(collection, erc721Abi, "ownerOf", [tokenId]));
  const owners = await tryReadAll(client, reads, block - 1n).catch((error: unknown) => {
    if (isUnreachable(error)) throw error;
  });
  if (!owners) return undefined;
  const unproven = gateTokenIds.filter((_, at) => owners[at] !== vault);
  if (!unproven.length) return [];

  const topics = encodeEventTopics({ abi: erc721Abi, eventName: "Transfer", args: { to: vault } });
  const received = new Set<bigint>();
  for await (const { logs } of scanLogs(client, {
    address: collection,
    topics,
    fromBlock: block,
    toBlock: block,
  })) {
    for (const { args } of parseEventLogs({ abi: erc721Abi, logs, eventName: "Transfer" }))
      received.add(args.tokenId);
  }
  return unproven.filter((tokenId) => !received.has(tokenId));
}
