import type { Hex } from "viem";
import { decodeRefusal } from "../drop/refusals.ts";
import type { Drop, Refusal } from "../drop/types.ts";

/** Decodes the result of one of the contract's check functions. Returns undefined if the claim is allowed. */
export function refusalIn(drop: Drop, verdict: unknown): Refusal | undefined {
  const [allowed, , details] = verdict as [boolean, string, Hex];
  return allowed ? undefined : decodeRefusal(drop, details);
}
