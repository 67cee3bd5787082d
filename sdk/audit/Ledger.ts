import { type Address, type Hex, zeroAddress } from "viem";
import { entryOf } from "../allowlist/diffLists.ts";
import type { Entries } from "../allowlist/EntryTable.ts";
import type { ClaimRecord } from "../drop/readClaims.ts";
import type { Drop, StageSettings } from "../drop/types.ts";
import { describeAmount, describeQuantity } from "../drop/words.ts";

/** Replays a drop's history by its published rules, apart from the contract that enforced them. */
export class Ledger {
  readonly stages = new Map<number, StageSettings>();
  paused = false;
  claimCeiling = 0n;
  claimedInAll = 0n;
  private readonly claimedBy = new Map<`${number}/${Address}`, bigint>();
  private readonly claimedIn = new Map<number, bigint>();
  private readonly usedGateTokens = new Set<string>();

  constructor(private readonly drop: Drop) {}

  /** Books a claim, and says which rules it broke. `lists` lacks a list that could not be read. */
  book(claim: ClaimRecord, lists: ReadonlyMap<Hex, Entries>): string[] {
    const stage = this.stages.get(claim.stage);
    if (!stage) return ["its stage was never set"];
    const { vault, caller, recipient, quantity } = claim;
    const inStage = (this.claimedIn.get(claim.stage) ?? 0n) + quantity;
    this.claimedIn.set(claim.stage, inStage);
    this.claimedInAll += quantity;

    const faults = [
      this.paused && "the drop was paused",
      stage.closed && "its stage was closed",
      this.claimedInAll > this.claimCeiling && "it went past the drop's supply",
      stage.maxSupply > 0n && inStage > stage.maxSupply && "it went past the stage's supply",
      recipient !== vault &&
        caller !== vault &&
        !stage.deliverToAnyone && !claim.passes.length &&
        `a delegate sent it to ${recipient}`,
      recipient === zeroAddress && "it has no recipient",
      ...(stage.kind === "gated" ? this.bookGateTokens(claim, stage) : this.bookQuota(claim, stage, lists)),
    ];
    return faults.filter((fault) => typeof fault === "string");
  }

  private bookQuota(
    claim: ClaimRecord,
    stage: StageSettings,
    lists: ReadonlyMap<Hex, Entries>,
  ): (string | false)[] {
    const total = (this.claimedBy.get(`${claim.stage}/${claim.vault}`) ?? 0n) + claim.quantity;
    this.claimedBy.set(`${claim.stage}/${claim.vault}`, total);

    const list = lists.get(stage.root);
    if (stage.kind === "allowlist" && !list) return ["its list cannot be checked"];
    const terms = list && stage.kind === "allowlist" ? entryOf(list, claim.vault) : stage;
    if (!terms) return ["its vault is not on the list"];
    const [has, may] = [total, terms.quota].map((amount) => describeQuantity(this.drop, amount));
    return [
      total > terms.quota && `its vault has claimed ${has}, of a quota of ${may}`,
      this.checkPayment(claim, terms.price),
    ];
  }

  private bookGateTokens(claim: ClaimRecord, stage: StageSettings): (string | false)[] {
    const reused = claim.gateTokenIds.filter((tokenId) => {
      const key = `${this.drop.standard === "erc721-mirror" ? "all" : claim.stage}/${tokenId}`;
      return this.usedGateTokens.size === this.usedGateTokens.add(key).size;
    });
    return [
      ...reused.map((tokenId) => `gate token #${tokenId} had been used`),
      claim.quantity !== BigInt(claim.gateTokenIds.length) * stage.quota &&
        "its quantity does not follow from its gate tokens",
      this.checkPayment(claim, stage.price),
    ];
  }

  private checkPayment({ quantity, paid }: ClaimRecord, price: bigint): string | false {
    const { currency } = this.drop;
    return (
      paid !== quantity * price &&
      `it paid ${describeAmount(currency, paid)}, and owed ${describeAmount(currency, quantity * price)}`
    );
  }
}
