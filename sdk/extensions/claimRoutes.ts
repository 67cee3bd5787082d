// Ways for a delegate's claim to reach the drop through another contract. The site and the embed load this file.
import type { Address, Client } from "viem";
import type { ContractCall } from "../chain/call.ts";
import type { Claim, ClaimStep, Drop, DropIdentity, Eligibility } from "../drop/types.ts";
import type { EligibilityContext } from "../stages/types.ts";
import { worldRoute } from "../world/claimRoute.ts";
import type { WorldDelegation } from "../world/delegations.ts";

/** What sources of delegations add to a `Vault`. `inWorld` is its delegation in the drop's World, if that can be used. */
export type VaultExtras = { inWorld?: WorldDelegation };

/** A claim by a route takes transactions of its own, and delivers only to the vault. */
export type ClaimRoute = {
  /** The field that is set on the eligibilities and claims that take this route. */
  flag: "viaWorld";
  /** What the mint page says beside such an eligibility. */
  note: string;
  /** How a receipt describes the route's contract, which is the claim's caller. */
  callerName: string;
  /** If the drop's second registry is this route's adapter, returns what that adds to the drop. */
  identify(client: Client, registry: Address): Promise<Partial<DropIdentity> | undefined>;
  /** The contract that takes the payment and calls the drop. Undefined if the drop does not use this route. */
  contractOf(drop: DropIdentity): Address | undefined;
  /** Replaces the rows that lack a delegation, wherever this route has one. */
  extendEligibility(context: EligibilityContext, rows: Eligibility[]): Promise<Eligibility[]>;
  claimCall(drop: Drop, claim: Claim): ContractCall;
  /** Every transaction of these claims, except the approval of their price. */
  claimSteps(client: Client, drop: Drop, caller: Address, claims: Claim[]): Promise<ClaimStep[]>;
};

export const CLAIM_ROUTES: readonly ClaimRoute[] = [worldRoute];

/** Returns undefined for a claim that goes straight to the drop. */
export function routeOf(claim: Claim | Eligibility): ClaimRoute | undefined {
  return CLAIM_ROUTES.find(({ flag }) => claim[flag]);
}

export function routesOf(drop: DropIdentity): ClaimRoute[] {
  return CLAIM_ROUTES.filter((route) => route.contractOf(drop));
}
