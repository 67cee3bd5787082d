import { normalize } from "viem/ens";

/** The name as ENS stores it, or undefined if it is not a valid one. */
export function normalizeName(name: string): string | undefined {
  try {
    return normalize(name);
  } catch {
    return undefined;
  }
}
