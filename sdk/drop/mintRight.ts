import type { Address } from "viem";

/** Whether a drop may mint another contract's token. "partial" means that the right ends before the supply does. */
export type MintRight = {
  state: "granted" | "partial" | "missing";
  message: string;
  /** How to fix it. */
  mend?: string;
  /** For an external token: who can grant the right, and how many more times the drop may mint. */
  grantor?: Address;
  mintsLeft?: bigint;
};
