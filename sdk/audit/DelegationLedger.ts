import { type Client, zeroAddress } from "viem";
import { isUnreachable } from "../chain/failures.ts";
import { tryReadAll } from "../chain/readAll.ts";
import { type DelegationQuestion, delegationChecks } from "../delegation/checks.ts";
import type { ClaimRecord } from "../drop/readClaims.ts";
import type { Drop, StageSettings } from "../drop/types.ts";
import type { Problem } from "../errors.ts";
import { type ClaimVoucher, delegationSourcesOf } from "../extensions/delegationSources.ts";
import type { TimedClaim } from "../stages/types.ts";
import { RegistryHistory } from "./RegistryHistory.ts";

/** Checks each claim by a delegate against the delegations that existed at the time. */
export class DelegationLedger {
  /** The number of claims whose delegation the RPC could not confirm or deny. */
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

  async checkClaim(claim: TimedClaim, stage: StageSettings): Promise<Problem[]> {
    const { caller, vault, recipient, gateTokenIds } = claim;
    if (!isByDelegate(claim) || (stage.claimBy === "anyone" && recipient === vault)) return [];
    if (this.vouchers.some((vouchesFor) => vouchesFor(claim))) return [];

    const contract = stage.scope === zeroAddress ? this.drop.address : stage.scope;
    const answers = [];
    for (const tokenId of gateTokenIds.length ? gateTokenIds : [undefined])
      answers.push(await this.wasDelegated({ caller, vault, contract, tokenId }, claim));
    if (answers.includes(false))
      return [
        {
          code: "ClaimNotDelegated",
          values: { caller },
          message: `its vault had not delegated it to ${caller}`,
        },
      ];
    if (answers.includes(undefined)) this.unchecked++;
    return [];
  }

  /** The logs cover v2 delegations since the deploy. For an older one, or one in v1 or another source, the registries are read. */
  private async wasDelegated(question: DelegationQuestion, claim: ClaimRecord): Promise<boolean | undefined> {
    if (this.history.wasGranted(question, claim)) return true;
    const before = await this.ask(question, claim.block - 1n);
    if (before?.[0] && !this.history.wasJustRevoked(question, claim)) return true;
    const after = before && (await this.ask(question, claim.block));
    if (before && after) {
      if (before.some((yes, at) => yes && after[at])) return true;
      // The delegation changed within the claim's block, and nothing shows whether that was before or after the claim.
      const isUnclear = before[1] || after[1] || (before[0] && this.history.hasChangedSince(question, claim));
      return isUnclear ? undefined : false;
    }

    // Without historical state, v2's answer today also holds for the claim, unless its logs show a change since.
    if (this.history.hasChangedSince(question, claim)) return undefined;
    const now = await this.ask(question, this.latest);
    return now?.[0] || (now?.length === 1 ? false : undefined);
  }

  /** Each registry's answer at a block, with v2's first. Returns undefined if the RPC lacks that block's state. */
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
