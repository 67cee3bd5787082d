import type { Client, Hex } from "viem";
import type { ClaimRecord } from "../drop/readClaims.ts";
import { boundsOf } from "../pass/bounds.ts";
import { passesOf } from "../pass/passesIn.ts";

/** Replays what each pass spent, and holds it to the bounds that were signed. */
export class PassLedger {
  readonly revoked = new Set<Hex>();
  /** Claims whose passes could not be read. */
  unchecked = 0;
  private readonly spent = new Map<Hex, { quantity: bigint; uses: bigint }>();

  constructor(private readonly client: Client) {}

  async book(claim: ClaimRecord): Promise<string[]> {
    if (!claim.passes.length) return [];
    const chain = await passesOf(this.client, claim);
    if (!chain) this.unchecked++;

    const faults = claim.passes.flatMap((hash, at) => {
      const before = this.spent.get(hash) ?? { quantity: 0n, uses: 0n };
      const spent = { quantity: before.quantity + claim.quantity, uses: before.uses + 1n };
      this.spent.set(hash, spent);
      const terms = chain?.[at];
      return [
        this.revoked.has(hash) && `its pass ${hash} had been revoked`,
        terms && (spent.quantity > terms.maxQuantity || spent.uses > terms.maxUses) && `it went past the budget of its pass ${hash}`,
      ];
    });
    if (chain) {
      const { vault, stages, recipient, gateTokenIds } = boundsOf(chain);
      faults.push(
        (vault !== claim.vault || chain.at(-1)?.delegate !== claim.caller) && "its pass is for another vault or holder",
        !stages.includes(BigInt(claim.stage)) && "its pass is not for its stage",
        recipient && recipient !== claim.recipient && `its pass does not let the tokens go to ${claim.recipient}`,
        gateTokenIds && claim.gateTokenIds.some((id) => !gateTokenIds.includes(id)) && "its pass does not cover its gate tokens",
      );
    }
    return faults.filter((fault) => typeof fault === "string");
  }
}
