import { describeQuantity, isUnlimited, type Units } from "../../drop/words.ts";

/** "3 tokens a wallet", or "no limit per wallet". */
export function describeWalletQuota(units: Units, quota: bigint): string {
  return isUnlimited(quota) ? "no limit per wallet" : `${describeQuantity(units, quota)} a wallet`;
}
