import type { Address, Client, Hex } from "viem";
import { boundsOf } from "../pass/bounds.ts";
import { passesOf } from "../pass/passesIn.ts";
import type { TimedClaim } from "../stages/types.ts";

type Standing = { isRevoked: boolean; epochs: ReadonlyMap<Address, bigint> };

/** Replays what each pass spent, and holds it to the bounds that were signed. */
export class PassLedger {
  /** Claims whose passes could not be read. */
  unchecked = 0;
  private readonly spent = new Map<Hex, { quantity: bigint; uses: bigint }>();
  private readonly revoked = new Set<Hex>();
  /** Of the issuers that have revoked all their passes. */
  private epochs: Standing["epochs"] = new Map();
  /** A call spends all its passes before its first claim, whose hook may revoke one. So their standing is kept. */
  private readonly inUse = new Map<Hex, Standing>();

  constructor(private readonly client: Client) {}

  revoke(pass: Hex): void {
    this.revoked.add(pass);
  }

  revokeAll(issuer: Address, epoch: bigint): void {
    this.epochs = new Map(this.epochs).set(issuer, epoch);
  }

  use(pass: Hex): void {
    this.inUse.set(pass, { isRevoked: this.revoked.has(pass), epochs: this.epochs });
  }

  async book(claim: TimedClaim): Promise<string[]> {
    if (!claim.passes.length) return [];
    const chain = await passesOf(this.client, claim);
    if (!chain) this.unchecked++;

    const faults = claim.passes.flatMap((hash, at) => {
      const before = this.spent.get(hash) ?? { quantity: 0n, uses: 0n };
      const spent = { quantity: before.quantity + claim.quantity, uses: before.uses + 1n };
      this.spent.set(hash, spent);
      const terms = chain?.[at];
      const issuer = chain?.[at - 1]?.delegate ?? claim.vault;
      const { isRevoked, epochs } = this.inUse.get(hash) as Standing;
      const isOutdated = terms && terms.epoch !== (epochs.get(issuer) ?? 0n);
      return [
        (isRevoked || isOutdated) && `its pass ${hash} had been revoked`,
        terms &&
          (spent.quantity > terms.maxQuantity || spent.uses > terms.maxUses) &&
          `it went past the budget of its pass ${hash}`,
      ];
    });
    if (chain) {
      const { vault, stages, recipient, gateTokenIds, notBefore, expiry } = boundsOf(chain);
      faults.push(
        (vault !== claim.vault || chain.at(-1)?.delegate !== claim.caller) &&
          "its pass is for another vault or holder",
        claim.time < notBefore && "its pass had not started",
        claim.time >= expiry && "its pass had expired",
        !stages.includes(BigInt(claim.stage)) && "its pass is not for its stage",
        recipient &&
          recipient !== claim.recipient &&
          `its pass does not let the tokens go to ${claim.recipient}`,
        gateTokenIds &&
          claim.gateTokenIds.some((id) => !gateTokenIds.includes(id)) &&
          "its pass does not cover its gate tokens",
      );
    }
    return faults.filter((fault) => typeof fault === "string");
  }
}
