import type { Address, Client, Hex } from "viem";
import type { Problem } from "../errors.ts";
import { boundsOf } from "../pass/bounds.ts";
import { passesOf } from "../pass/passesIn.ts";
import type { TimedClaim } from "../stages/types.ts";

type PassState = { isRevoked: boolean; epochs: ReadonlyMap<Address, bigint> };

/** Replays what each pass spent, and checks it against the bounds that were signed. */
export class PassLedger {
  /** The number of claims whose passes could not be read. */
  unchecked = 0;
  private readonly spent = new Map<Hex, { quantity: bigint; uses: bigint }>();
  private readonly revoked = new Set<Hex>();
  /** The current epoch of each issuer that has revoked all its passes. */
  private epochs: PassState["epochs"] = new Map();
  /** Each pass's state when it was spent. A call spends all its passes before its first claim, whose hook may revoke one. */
  private readonly inUse = new Map<Hex, PassState>();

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

  async addClaim(claim: TimedClaim): Promise<Problem[]> {
    if (!claim.passes.length) return [];
    const chain = await passesOf(this.client, claim);
    if (!chain) this.unchecked++;

    const problems = claim.passes.flatMap((hash, at) => {
      const before = this.spent.get(hash) ?? { quantity: 0n, uses: 0n };
      const spent = { quantity: before.quantity + claim.quantity, uses: before.uses + 1n };
      this.spent.set(hash, spent);
      const terms = chain?.[at];
      const issuer = chain?.[at - 1]?.delegate ?? claim.vault;
      const { isRevoked, epochs } = this.inUse.get(hash) as PassState;
      const isOutdated = terms && terms.epoch !== (epochs.get(issuer) ?? 0n);
      const values = { pass: hash };
      const isOverBudget = !!terms && (spent.quantity > terms.maxQuantity || spent.uses > terms.maxUses);
      return [
        (isRevoked || !!isOutdated) && {
          code: "ClaimPassRevoked",
          values,
          message: `its pass ${hash} had been revoked`,
        },
        isOverBudget && {
          code: "ClaimOverPassBudget",
          values,
          message: `it went past the budget of its pass ${hash}`,
        },
      ];
    });
    return [...problems.filter((problem) => problem !== false), ...(chain ? checkBounds(claim, chain) : [])];
  }
}

function checkBounds(claim: TimedClaim, chain: NonNullable<Awaited<ReturnType<typeof passesOf>>>): Problem[] {
  const { vault, stages, recipient, gateTokenIds, notBefore, expiry } = boundsOf(chain);
  return [
    (vault !== claim.vault || chain.at(-1)?.delegate !== claim.caller) && {
      code: "ClaimPassOfOthers",
      message: "its pass is for another vault or holder",
    },
    claim.time < notBefore && { code: "ClaimPassNotStarted", message: "its pass had not started" },
    claim.time >= expiry && { code: "ClaimPassExpired", message: "its pass had expired" },
    !stages.includes(BigInt(claim.stage)) && {
      code: "ClaimPassForOtherStage",
      message: "its pass is not for its stage",
    },
    !!recipient &&
      recipient !== claim.recipient && {
        code: "ClaimPassForOtherRecipient",
        values: { recipient: claim.recipient },
        message: `its pass does not let the tokens go to ${claim.recipient}`,
      },
    !!gateTokenIds &&
      claim.gateTokenIds.some((id) => !gateTokenIds.includes(id)) && {
        code: "ClaimPassForOtherGateTokens",
        message: "its pass does not cover its gate tokens",
      },
  ].filter((problem) => problem !== false);
}
