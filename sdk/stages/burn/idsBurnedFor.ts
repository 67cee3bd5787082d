import { type Log, parseEventLogs } from "viem";
import { isSameAddress } from "../../chain/addresses.ts";
import type { ClaimRecord } from "../../drop/readClaims.ts";
import type { Stage } from "../../drop/types.ts";
import { burnRuleAbi } from "../../generated/abis.ts";

/** Reads from a receipt's logs which ERC-721 tokens a claim destroyed. The rule logs them just before the claim. */
export function idsBurnedFor(claim: ClaimRecord, { rule }: Stage, all: readonly Log[]): bigint[] {
  const logs = all.filter(
    ({ address, logIndex }) => rule && isSameAddress(address, rule) && Number(logIndex) < claim.logIndex,
  );
  return [...(parseEventLogs({ abi: burnRuleAbi, logs, eventName: "Burned" }).at(-1)?.args.tokenIds ?? [])];
}
