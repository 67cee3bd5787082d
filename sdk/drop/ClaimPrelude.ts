import type { Hex } from "viem";

/**
 * Collects the events that come before a `Claimed` event and belong to it. A call first spends all its passes and
 * nonces, and then makes one claim for each, in the same order.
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

  /** Returns what has been collected for the next claim, and removes it. */
  take(): { gateTokenIds: bigint[]; passes: Hex[]; isSigned: boolean } {
    const signed = this.signedChains.shift();
    return {
      gateTokenIds: this.gateTokenIds.splice(0),
      passes: signed ?? this.passes.splice(0),
      isSigned: !!signed,
    };
  }
}
