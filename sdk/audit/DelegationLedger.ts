import { type Client, zeroAddress } from "viem";
import { isUnreachable } from "../chain/failures.ts";
import { tryReadAll } from "../chain/readAll.ts";
import { type DelegationQuestion, delegationChecks } from "../delegation/checks.ts";
import type { ClaimRecord } from "../drop/readClaims.ts";
import type { Drop, StageSettings } from "../drop/types.ts";
import { type ClaimVoucher, delegationSourcesOf } from "../extensions/delegationSources.ts";
import type { TimedClaim } from "../stages/types.ts";
import { RegistryHistory } from "./RegistryHistory.ts";

/** Holds each claim by a delegate to the delegations of its moment. */
export class DelegationLedger {
  /** Claims for which the RPC could not tell. */
  unchecked = 0;

  private constructor(
    private readonly client: Client,
    private readonly drop: Drop,
    private readonly history: RegistryHistory,
    private readonly latest: bigint,
    private readonly vouchers: ClaimVoucher[],
  ) {}

  static async open(
    client: Client,
    drop: Drop,
    claims: readonly ClaimRecord[],
    range: { fromBlock: bigint; toBlock: bigint },
  ): Promise<DelegationLedger> {
    const vaults = new Set(claims.filter(isByDelegate).map(({ vault }) => vault));
    const history = await RegistryHistory.read(client, drop, [...vaults], range);
    const vouchers = await Promise.all(
      delegationSourcesOf(drop).map((source) => source.openVoucher(client, drop, range)),
    );
    return new DelegationLedger(client, drop, history, range.toBlock, vouchers);
  }

  async book(claim: TimedClaim, stage: StageSettings): Promise<string[]> {
    const { caller, vault, recipient, gateTokenIds } = claim;
    if (!isByDelegate(claim) || (stage.claimBy === "anyone" && recipient === vault)) return [];
    if (this.vouchers.some((vouchesFor) => vouchesFor(claim))) return [];

    const contract = stage.scope === zeroAddress ? this.drop.address : stage.scope;
    const answers = [];
    for (const tokenId of gateTokenIds.length ? gateTokenIds : [undefined])
      answers.push(await this.wasDelegated({ caller, vault, contract, tokenId }, claim));
    if (answers.includes(false)) return [`its vault had not delegated it to ${caller}`];
    if (answers.includes(undefined)) this.unchecked++;
    return [];
  }

  /** The logs have what v2 was told since the deploy. For an older grant, v1 or another source, the registries are asked. */
  private async wasDelegated(question: DelegationQuestion, claim: ClaimRecord): Promise<boolean | undefined> {
    if (this.history.shows(question, claim)) return true;
    const before = await this.ask(question, claim.block - 1n);
    if (before?.[0] && !this.history.wasJustRevoked(question, claim)) return true;
    const after = before && (await this.ask(question, claim.block));
    if (before && after) {
      if (before.some((yes, at) => yes && after[at])) return true;
      // It changed within the claim's block, and nothing shows on which side of the claim.
      const isUnclear = before[1] || after[1] || (before[0] && this.history.hasChangedSince(question, claim));
      return isUnclear ? undefined : false;
    }

    // Without old state, v2's answer of today was also that of then, unless its logs show a change.
    if (this.history.hasChangedSince(question, claim)) return undefined;
    const now = await this.ask(question, this.latest);
    return now?.[0] || (now?.length === 1 ? false : undefined);
  }

  /** v2's answer comes first. Undefined if the RPC lacks that block's state. */
  private async ask(question: DelegationQuestion, block: bigint): Promise<boolean[] | undefined> {
    const answers = await tryReadAll(this.client, delegationChecks(this.drop, question), block).catch(
      (error: unknown) => {
        if (isUnreachable(error)) throw error;
      },
    );
    return answers ? answers.map((answer) => answer === true) : undefined;
  }
}

function isByDelegate({ caller, vault, passes }: ClaimRecord): boolean {
  return caller !== vault && !passes.length;
}
