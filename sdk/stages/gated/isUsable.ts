import type { GateToken } from "../../drop/types.ts";

export function isUsable({ used, delegated }: GateToken): boolean {
  return delegated && !used;
}
