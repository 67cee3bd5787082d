import { type Address, erc721Abi, type Hex, type Log, parseEventLogs, zeroAddress } from "viem";
import { isSameAddress } from "../chain/addresses.ts";
import { dropAbi } from "../generated/abis.ts";
import type { DropIdentity } from "./types.ts";

/** A claim that happened. */
export type ClaimRecord = {
  transaction: Hex;
  block: bigint;
  logIndex: number;
  stage: number;
  vault: Address;
  caller: Address;
  recipient: Address;
  quantity: bigint;
  paid: bigint;
  gateTokenIds: bigint[];
  /** The ERC-721 tokens that it minted. */
  tokenIds: bigint[];
};

/** The drop's claims in a receipt's logs. None means that the transaction claimed nothing, whatever its status. */
export function readClaims(drop: Pick<DropIdentity, "address">, logs: readonly Log[]): ClaimRecord[] {
  const own = logs.filter(({ address }) => isSameAddress(address, drop.address));
  const claims: ClaimRecord[] = [];
  let gateTokenIds: bigint[] = [];
  for (const log of parseEventLogs({
    abi: [...dropAbi, ...erc721Abi],
    logs: own,
    eventName: ["Claimed", "GateTokensUsed", "Transfer"],
  })) {
    const last = claims.at(-1);
    if (log.eventName === "GateTokensUsed") {
      gateTokenIds = [...log.args.tokenIds];
    } else if (log.eventName === "Claimed") {
      claims.push({
        transaction: log.transactionHash,
        block: log.blockNumber,
        logIndex: log.logIndex,
        ...log.args,
        stage: Number(log.args.stage),
        gateTokenIds,
        tokenIds: [],
      });
      gateTokenIds = [];
    } else if (
      last?.transaction === log.transactionHash &&
      log.args.from === zeroAddress &&
      last.tokenIds.length < last.quantity
    ) {
      last.tokenIds.push(log.args.tokenId);
    }
  }
  return claims;
}
