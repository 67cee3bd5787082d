import type { Address } from "viem";
import type { ClaimRecord } from "../drop/readClaims.ts";
import type { Drop } from "../drop/types.ts";
import { describeQuantity } from "../drop/words.ts";
import { checkPayment } from "./checkPayment.ts";
import type { Fault } from "./types.ts";

/** For an audit: keeps the total that each vault has claimed in each stage. */
export class QuotaTracker {
  private readonly totals = new Map<`${number}/${Address}`, bigint>();

  constructor(private readonly drop: Drop) {}

  /**
   * Adds a claim to its vault's total, and checks it against the vault's terms. If the vault has no terms, pass the
   * fault instead.
   */
  book(claim: ClaimRecord, terms: { quota: bigint; price: bigint } | string, limit = "quota"): Fault[] {
    const key = `${claim.stage}/${claim.vault}` as const;
    const total = (this.totals.get(key) ?? 0n) + claim.quantity;
    this.totals.set(key, total);

    if (typeof terms === "string") return [terms];
    const [has, may] = [total, terms.quota].map((amount) => describeQuantity(this.drop, amount));
    return [
      total > terms.quota && `its vault has claimed ${has}, of a ${limit} of ${may}`,
      checkPayment(this.drop, claim, terms.price),
    ];
  }
}
