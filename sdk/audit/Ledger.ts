import { type Client, type Hex, zeroAddress } from "viem";
import type { Entries } from "../allowlist/EntryTable.ts";
import type { ClaimRecord } from "../drop/readClaims.ts";
import type { Drop, StageKind, StageSettings } from "../drop/types.ts";
import type { Problem } from "../errors.ts";
import { startAuditor } from "../stages/audits.ts";
import type { Fault, StageAuditor, TimedClaim } from "../stages/types.ts";

/** Replays a drop's history against its published rules, independently of the contract that enforced them. */
export class Ledger {
  readonly stages = new Map<number, StageSettings>();
  /** What `TermsSet` and `RuleSet` add to a stage. */
  readonly terms = new Map<number, Partial<StageSettings>>();
  paused = false;
  /** The part of the supply that can be claimed, which excludes the owner's reserve. */
  claimCeiling = 0n;
  totalClaimed = 0n;
  private readonly claimedIn = new Map<number, bigint>();
  private readonly auditors = new Map<StageKind, StageAuditor>();

  constructor(private readonly drop: Drop) {}

  /** Records a claim, and returns the rules that it broke, each as a clause. A list that could not be read is not in `lists`. */
  addClaim(claim: TimedClaim, lists: ReadonlyMap<Hex, Entries>): Problem[] {
    const stage = this.stageAt(claim.stage);
    if (!stage) return [{ code: "ClaimInUnknownStage", message: "its stage was never set" }];
    const { vault, caller, recipient, quantity, time } = claim;
    const inStage = (this.claimedIn.get(claim.stage) ?? 0n) + quantity;
    this.claimedIn.set(claim.stage, inStage);
    this.totalClaimed += quantity;

    const problems = [
      this.paused && !stage.locked && { code: "ClaimWhilePaused", message: "the drop was paused" },
      stage.closed && { code: "ClaimInClosedStage", message: "its stage was closed" },
      time < stage.start && { code: "ClaimBeforeStart", message: "its stage had not started" },
      stage.end > 0 && time >= stage.end && { code: "ClaimAfterEnd", message: "its stage had ended" },
      this.totalClaimed > this.claimCeiling && {
        code: "ClaimOverDropSupply",
        message: "it went past the drop's supply",
      },
      stage.maxSupply > 0n &&
        inStage > stage.maxSupply && {
          code: "ClaimOverStageSupply",
          message: "it went past the stage's supply",
        },
      recipient !== vault &&
        caller !== vault &&
        !stage.deliverToAnyone &&
        !claim.passes.length && {
          code: "ClaimDivertedByDelegate",
          values: { recipient },
          message: `a delegate sent it to ${recipient}`,
        },
      recipient === zeroAddress && { code: "ClaimWithoutRecipient", message: "it has no recipient" },
    ].filter((problem) => problem !== false);
    return [...problems, ...stageProblemsOf(this.auditorOf(stage).book(claim, stage, lists))];
  }

  /** Checks who owned the gate tokens when a claim was made. Returns undefined if the RPC lacks that state. */
  async checkOwners(client: Client, claim: ClaimRecord): Promise<Problem[] | undefined> {
    const stage = this.stageAt(claim.stage);
    const auditor = stage && this.auditorOf(stage);
    const faults = stage && auditor?.checkOwners ? await auditor.checkOwners(client, claim, stage) : [];
    return faults && stageProblemsOf(faults);
  }

  /** A stage's settings at this point of the replay. */
  stageAt(number: number): StageSettings | undefined {
    const settings = this.stages.get(number);
    return settings && { ...settings, ...this.terms.get(number) };
  }

  private auditorOf({ kind }: StageSettings): StageAuditor {
    const auditor = this.auditors.get(kind) ?? startAuditor(kind, this.drop);
    this.auditors.set(kind, auditor);
    return auditor;
  }
}

function stageProblemsOf(faults: Fault[]): Problem[] {
  return faults.flatMap((reason) =>
    reason ? { code: "ClaimBrokeStageTerms", values: { reason }, message: reason } : [],
  );
}
