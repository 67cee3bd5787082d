import { type Client, type Hex, zeroAddress } from "viem";
import type { Entries } from "../allowlist/EntryTable.ts";
import type { ClaimRecord } from "../drop/readClaims.ts";
import type { Drop, StageKind, StageSettings } from "../drop/types.ts";
import { startAuditor } from "../stages/audits.ts";
import type { StageAuditor, TimedClaim } from "../stages/types.ts";

/** Replays a drop's history by its published rules, apart from the contract that enforced them. */
export class Ledger {
  readonly stages = new Map<number, StageSettings>();
  /** What `TermsSet` and `RuleSet` add to a stage. */
  readonly terms = new Map<number, Partial<StageSettings>>();
  paused = false;
  claimCeiling = 0n;
  claimedInAll = 0n;
  private readonly claimedIn = new Map<number, bigint>();
  private readonly auditors = new Map<StageKind, StageAuditor>();

  constructor(private readonly drop: Drop) {}

  /** Books a claim, and says which rules it broke. `lists` lacks a list that could not be read. */
  book(claim: TimedClaim, lists: ReadonlyMap<Hex, Entries>): string[] {
    const stage = this.stageAt(claim.stage);
    if (!stage) return ["its stage was never set"];
    const { vault, caller, recipient, quantity, time } = claim;
    const inStage = (this.claimedIn.get(claim.stage) ?? 0n) + quantity;
    this.claimedIn.set(claim.stage, inStage);
    this.claimedInAll += quantity;

    const faults = [
      this.paused && !stage.locked && "the drop was paused",
      stage.closed && "its stage was closed",
      time < stage.start && "its stage had not started",
      stage.end > 0 && time >= stage.end && "its stage had ended",
      this.claimedInAll > this.claimCeiling && "it went past the drop's supply",
      stage.maxSupply > 0n && inStage > stage.maxSupply && "it went past the stage's supply",
      recipient !== vault &&
        caller !== vault &&
        !stage.deliverToAnyone &&
        !claim.passes.length &&
        `a delegate sent it to ${recipient}`,
      recipient === zeroAddress && "it has no recipient",
      ...this.auditorOf(stage).book(claim, stage, lists),
    ];
    return faults.filter((fault) => typeof fault === "string");
  }

  /** Checks who owned what when a claim was made. Undefined if the RPC cannot tell. */
  async checkOwners(client: Client, claim: ClaimRecord): Promise<string[] | undefined> {
    const stage = this.stageAt(claim.stage);
    const auditor = stage && this.auditorOf(stage);
    return stage && auditor?.checkOwners ? auditor.checkOwners(client, claim, stage) : [];
  }

  /** A stage as it stands at this point of the replay. */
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
