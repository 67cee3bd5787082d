import { useContext } from "react";
import { type Hex, zeroHash } from "viem";
import { type ClaimRecord, readClaims } from "../sdk/drop/readClaims.ts";
import type { Claim, Drop } from "../sdk/drop/types.ts";
import { ColdmintError } from "../sdk/errors.ts";
import type { Pass } from "../sdk/pass/types.ts";
import { useDrop } from "./DropLoader.tsx";
import { SiteContext } from "./site.ts";
import { describeState } from "./transaction/describeState.ts";
import type { TransactionState } from "./transaction/types.ts";
import { type Transaction, useTransaction } from "./transaction/useTransaction.ts";
import { useWallet } from "./wallet/wallet.ts";

export type ClaimOptions = {
  /** A pass that authorises the claim for its vault. There must then be exactly one claim. */
  pass?: Pass;
  /** @internal */
  relayUrl?: string;
  /** @internal */
  paymasterUrl?: string;
};

export type ClaimState = {
  /** Checks the claims, switches the chain, approves what they need and sends them. It never throws: see `status`. */
  claim(claims: readonly Claim[], options?: ClaimOptions): void;
  /** "signing" waits for the wallet, and "pending" for the chain. */
  status: "idle" | "checking" | "signing" | "pending" | "success" | "error";
  isBusy: boolean;
  /** The claim's status, or why it failed, in words for the visitor. */
  message: string | undefined;
  hash: Hex | undefined;
  /** What was claimed, on success. */
  claims: ClaimRecord[];
  /**
   * Clears an outcome, or stops waiting. It cannot take back what the wallet has, so that is still followed. While it
   * may go through, `claim` ends in an error that says so, and a `reset` after that error allows another claim.
   */
  reset(): void;
  /** @internal */
  transaction: Transaction;
};

const STATUSES = {
  idle: "idle",
  checking: "checking",
  switching: "signing",
  wallet: "signing",
  relaying: "pending",
  pending: "pending",
  confirmed: "success",
  failed: "error",
} as const;

/** Claims with the connected wallet. One that is pending is followed through a reload, a speed-up or a Safe's signers. */
export function useClaim(): ClaimState {
  return useClaimOn("claim");
}

/** Like `useClaim`, but each `page` keeps a pending claim of its own. */
export function useClaimOn(page: string): ClaimState {
  const site = useContext(SiteContext);
  const { drop } = useDrop();
  const { wallet } = useWallet();
  const transaction = useTransaction(page);
  const { state } = transaction;
  // After a reload, an approval may be confirmed with its claim still to make.
  const isHalfDone = state.phase === "confirmed" && !state.sent.isLast;
  return {
    claim: (claims, options) =>
      transaction.start(async () => {
        if (!site || !drop || !wallet)
          throw new ColdmintError("Connect a wallet first.", { code: "WalletNotConnected" });
        if (!claims.length)
          throw new ColdmintError("Nothing was asked for. Choose at least one.", { code: "NoClaimChosen" });
        const { planClaims } = await import("./claim/planClaims.ts");
        return planClaims(site, { drop, wallet, claims, ...options });
      }),
    status: isHalfDone ? "idle" : STATUSES[state.phase],
    isBusy: transaction.isBusy,
    message: describeState(state, site?.manifest.chain.name ?? ""),
    hash: hashIn(state),
    claims: drop ? claimsIn(drop, state) : [],
    reset: transaction.dismiss,
    transaction,
  };
}

function hashIn(state: TransactionState): Hex | undefined {
  if (state.phase === "confirmed") return state.receipt.transactionHash;
  if (state.phase === "failed") return state.hash;
  return state.phase === "pending" && state.sent.hash !== zeroHash ? state.sent.hash : undefined;
}

/** A bundler's or relay's transaction can hold other people's claims too. */
function claimsIn(drop: Drop, state: TransactionState): ClaimRecord[] {
  if (state.phase !== "confirmed") return [];
  return readClaims(drop, state.receipt.logs).filter(({ caller }) =>
    state.sent.topics?.[3]?.endsWith(caller.slice(2).toLowerCase()),
  );
}
