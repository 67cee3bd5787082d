import {
  type Address,
  erc721Abi,
  type Hex,
  type Log,
  parseEventLogs,
  toEventSelector,
  zeroAddress,
} from "viem";
import { isSameAddress } from "../chain/addresses.ts";
import { dropAbi, passesAbi } from "../generated/abis.ts";
import { ClaimPrelude } from "./ClaimPrelude.ts";
import { isExternal } from "./standards.ts";
import type { DropIdentity } from "./types.ts";

/** A claim that was made on chain. */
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
  /**
   * The hashes of the passes that it used, starting with the vault's. If there are any, `caller` is the last one's
   * holder.
   */
  passes: Hex[];
  /** Whether `caller` signed the claim for anyone to submit, instead of sending it. */
  isSigned: boolean;
};

const abi = [...dropAbi, ...passesAbi, ...erc721Abi];
const TRANSFER = toEventSelector("Transfer(address,address,uint256)");

/**
 * Decodes the drop's claims from a receipt's logs. If there are none, the transaction claimed nothing, whatever its
 * status.
 */
export function readClaims(
  drop: Pick<DropIdentity, "address" | "passes"> & Partial<Pick<DropIdentity, "standard" | "token">>,
  logs: readonly Log[],
): ClaimRecord[] {
  // An external token logs its own mints. Its other logs are not trusted.
  const isMint = ({ address, topics }: Log): boolean =>
    isExternal(drop.standard ?? "custom") &&
    isSameAddress(address, drop.token?.address) &&
    topics[0] === TRANSFER;
  const own = logs.filter(
    (log) =>
      isSameAddress(log.address, drop.address) || isSameAddress(log.address, drop.passes) || isMint(log),
  );
  const claims: ClaimRecord[] = [];
  const prelude = new ClaimPrelude();
  for (const log of parseEventLogs({
    abi,
    logs: own,
    eventName: ["Claimed", "GateTokensUsed", "Transfer", "PassUsed", "NonceUsed"],
  })) {
    const { transactionHash: transaction, blockNumber: block, logIndex } = log;
    const last = claims.at(-1);
    if (log.eventName === "GateTokensUsed") prelude.gateTokensUsed(log.args.tokenIds);
    else if (log.eventName === "PassUsed") prelude.passUsed(log.args.pass);
    else if (log.eventName === "NonceUsed") prelude.nonceUsed();
    else if (log.eventName === "Claimed")
      claims.push({
        transaction,
        block,
        logIndex,
        ...log.args,
        stage: Number(log.args.stage),
        tokenIds: [],
        ...prelude.take(),
      });
    else if (
      last?.transaction === transaction &&
      log.args.from === zeroAddress &&
      last.tokenIds.length < last.quantity
    )
      last.tokenIds.push(log.args.tokenId);
  }
  return claims;
}
