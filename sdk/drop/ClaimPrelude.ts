import type { Hex } from "viem";

/**
 * The events that come before a `Claimed` and belong to it. A call spends all its passes and nonces first, and then
 * makes one claim for each, in the same order.
 */
export class ClaimPrelude {
  private readonly gateTokenIds: bigint[] = [];
  private readonly passes: Hex[] = [];
  private readonly signedChains: Hex[][] = [];

  gateTokensUsed(tokenIds: readonly bigint[]): void {
    this.gateTokenIds.push(...tokenIds);
  }

  passUsed(pass: Hex): void {
    this.passes.push(pass);
  }

  nonceUsed(): void {
    this.signedChains.push(this.passes.splice(0));
  }

  /** What belongs to the claim that comes now. */
  take(): { gateTokenIds: bigint[]; passes: Hex[]; isSigned: boolean } {
    const signed = this.signedChains.shift();
    return { gateTokenIds: this.gateTokenIds.splice(0), passes: signed ?? this.passes.splice(0), isSigned: !!signed };
  }
}
