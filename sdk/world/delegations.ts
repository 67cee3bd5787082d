import { type Address, type Client, encodeFunctionData, type Hex, keccak256, parseAbi } from "viem";
import { type ContractCall, contractCall } from "../chain/call.ts";
import { tryReadAll } from "../chain/readAll.ts";
import type { OutsideDelegation } from "../delegation/types.ts";
import type { Drop, DropIdentity, DropWorld } from "../drop/types.ts";
import { describeTime } from "../drop/words.ts";
import { plural } from "../text.ts";
import { admitData, isAdmittedRead } from "./countedCall.ts";
import { fieldRead, numberIn, resourceId, worldAbi } from "./tables.ts";

export type Pair = { vault: Address; delegate: Address };

/**
 * A World keeps one delegation for each pair. `calls` is the count that is left for this drop. `isAdmitted` means
 * that a count has been spent, and its claim is still to be made.
 */
export type WorldDelegation = Pair &
  (
    | { kind: "unlimited" | "other" }
    | { kind: "time-bound"; until: bigint }
    | { kind: "system-bound" | "call-bound"; calls: bigint; isAdmitted: boolean }
  );

export const CONTROLS_TABLE = resourceId("tb", "world", "UserDelegationControl");
export const SYSTEM_COUNTS_TABLE = resourceId("tb", "", "SystemboundDelegations");
export const SYSTEM_BOUND = resourceId("sy", "", "systembound");

const systemBoundAbi = parseAbi([
  "function initDelegation(address delegatee, bytes32 systemId, uint256 numCalls)",
]);

type System = Pick<DropWorld, "address" | "systemId">;

/** Reads each pair's delegation, and leaves out the pairs that have none. */
export async function getWorldDelegations(
  client: Client,
  drop: DropIdentity,
  pairs: readonly Pair[],
): Promise<WorldDelegation[]> {
  const { address, systemId } = drop.world as DropWorld;
  const inRoot = (table: string, ...keys: Hex[]): ContractCall =>
    fieldRead(address, resourceId("tb", "", table), keys);
  const reads = pairs.map(({ vault, delegate }) => [
    fieldRead(address, CONTROLS_TABLE, [vault, delegate]),
    inRoot("TimeboundDelegations", vault, delegate),
    fieldRead(address, SYSTEM_COUNTS_TABLE, [vault, delegate, systemId]),
    inRoot("CallboundDelegations", vault, delegate, systemId, keccak256(admitData(drop, delegate))),
    isAdmittedRead(drop, vault, delegate),
  ]);
  const answers = await tryReadAll(client, reads.flat());
  return pairs.flatMap((pair): WorldDelegation[] => {
    const [control, until, forSystem, forCall, admitted] = answers.splice(0, reads[0]?.length);
    const is = (name: string): boolean => control === resourceId("sy", "", name);
    const isAdmitted = admitted === true;
    if (!numberIn(control)) return [];
    if (is("timebound")) return [{ ...pair, kind: "time-bound", until: numberIn(until) }];
    if (is("systembound")) return [{ ...pair, kind: "system-bound", calls: numberIn(forSystem), isAdmitted }];
    if (is("callbound")) return [{ ...pair, kind: "call-bound", calls: numberIn(forCall), isAdmitted }];
    return [{ ...pair, kind: is("unlimited") ? "unlimited" : "other" }];
  });
}

/** Whether the delegation allows every call at this time, which includes moving the vault's tokens. */
export function allowsAnyCall(delegation: WorldDelegation, time: number): boolean {
  return delegation.kind === "unlimited" || (delegation.kind === "time-bound" && delegation.until >= time);
}

/** How many more claims a delegation's count allows. Returns 0 for a kind that has no count. */
export function claimsLeftIn(delegation: WorldDelegation): bigint {
  return "calls" in delegation ? delegation.calls + BigInt(delegation.isAdmitted) : 0n;
}

/** The transaction that lets `delegate` call one system for the sender, `calls` times. */
export function systemBoundCall(
  { address, systemId }: System,
  delegate: Address,
  calls: bigint,
): ContractCall {
  const init = encodeFunctionData({ abi: systemBoundAbi, args: [delegate, systemId, calls] });
  return contractCall(address, worldAbi, "registerDelegation", [delegate, SYSTEM_BOUND, init]);
}

export function describeWorldDelegation(delegation: WorldDelegation, time: number): string {
  const risk = "it can move the vault's tokens in the World";
  switch (delegation.kind) {
    case "unlimited":
      return `unlimited: ${risk}`;
    case "time-bound":
      if (!allowsAnyCall(delegation, time)) return "time-bound, and expired";
      return `time-bound${delegation.until >> 32n ? "" : `, until ${describeTime(delegation.until)}`}: ${risk}`;
    case "system-bound":
    case "call-bound":
      return `${delegation.kind}, with ${plural(claimsLeftIn(delegation), "claim")} left here`;
    case "other":
      return "of the game's own kind, which this drop does not know";
  }
}

/** Keeps the delegations that can be used now. One with a count cannot be used in a stage that has a rule contract. */
export function usableDelegations(
  { time }: Drop,
  delegations: readonly WorldDelegation[],
): OutsideDelegation<{ inWorld: WorldDelegation }>[] {
  return delegations
    .filter((one) => allowsAnyCall(one, time) || claimsLeftIn(one))
    .map((inWorld) => ({
      vault: inWorld.vault,
      serves: ({ rule }) => !(rule && claimsLeftIn(inWorld)),
      extras: { inWorld },
    }));
}
