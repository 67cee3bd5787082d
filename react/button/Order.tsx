import { type ReactNode, useEffect, useRef } from "react";
import type { Address } from "viem";
import { shorten } from "../../sdk/amounts.ts";
import { shortAddress } from "../../sdk/chain/addresses.ts";
import { costOf, quantityOf } from "../../sdk/claim/claimCall.ts";
import type { ClaimRecord } from "../../sdk/drop/readClaims.ts";
import { isFungible } from "../../sdk/drop/standards.ts";
import { describeAmount, describeQuantity } from "../../sdk/drop/words.ts";
import { claimsOf } from "../../sdk/stages/claims.ts";
import { findStage } from "../../sdk/stages/liveStages.ts";
import { traitsOf } from "../../sdk/stages/traits.ts";
import { useBasket } from "../claim/useBasket.ts";
import { useSponsor } from "../claim/useSponsor.ts";
import { useLoadedDrop } from "../DropLoader.tsx";
import { explainError } from "../explainError.ts";
import { describeDismissal } from "../transaction/describeState.ts";
import { useClaimOn } from "../useClaim.ts";
import { type EligibilityOptions, useEligibility } from "../useEligibility.ts";
import type { Wallet } from "../wallet/wallet.ts";
import { Row } from "./Row.tsx";
import { styled } from "./styles.ts";

export type OrderProps = Pick<EligibilityOptions, "stage" | "vaults"> & {
  /** Called once for each transaction that has claimed. */
  onClaimed?(claims: ClaimRecord[]): void;
};

/** Shows what a connected wallet may claim, what it has chosen, and the status of its claim. */
export function Order({ wallet, stage, vaults, onClaimed }: OrderProps & { wallet: Wallet }): ReactNode {
  const drop = useLoadedDrop();
  const own = wallet.address;
  const { rows, stages, vaults: search, isLoading, error } = useEligibility({ stage, vaults });
  const claiming = useClaimOn(`button.${stage ?? ""}`);
  const first = rows.find(
    (row) => row.vault === own && !row.refusal && !traitsOf(findStage(drop, row.stage)).destroys,
  );
  const basket = useBasket(rows, claiming.transaction, own, first);
  const { claims } = basket;
  const { sponsor } = useSponsor(own, claims, undefined);

  const told = useRef<string>(undefined);
  useEffect(() => {
    if (claiming.status !== "success" || told.current === claiming.hash) return;
    told.current = claiming.hash;
    onClaimed?.(claiming.claims);
  });

  const cost = costOf(claims);
  const verb = isFungible(drop.standard) ? "Claim" : "Mint";
  const where = (recipient: Address): string =>
    recipient === own ? "your wallet" : `the vault ${recipient}`;
  const { state } = claiming.transaction;
  // An ordinary success or failure needs no "Close" button here, since the next claim replaces it.
  const dismissal =
    (claiming.isBusy || (state.phase === "failed" && state.blockedBy)) && describeDismissal(state);
  const failure = error ?? search.error;
  return (
    <>
      {isLoading && <p role="status">Checking your wallet…</p>}
      {!isLoading && !error && stages.every((one) => !one.rows) && <p>Claiming has ended.</p>}
      {failure && (
        <p {...styled("error")} role="alert">
          {error ? "" : "Your vaults could not be listed. "}
          {explainError(failure)}
        </p>
      )}
      <ul {...styled("rows")}>
        {rows.map(
          (row) =>
            (row.quota > 0n || row.vault === own) && (
              <Row key={`${row.stage}/${row.vault}`} row={row} basket={basket} own={own} />
            ),
        )}
      </ul>
      {claims.map((claim) => {
        const from = findStage(drop, claim.stage);
        const destroyed = claimsOf(from).describeDestroyed?.(from, claim);
        return (
          <p key={`${claim.stage}/${claim.vault}`} {...styled("note")}>
            {describeQuantity(drop, claim.quantity)} to {where(claim.recipient)}.{" "}
            {destroyed && <strong>This destroys {destroyed}, for good.</strong>}
          </p>
        );
      })}
      <button
        type="button"
        {...styled("button")}
        disabled={!claims.length || basket.hasFault || claiming.isBusy}
        onClick={() => claiming.claim(claims, sponsor)}
      >
        {verb}
        {claims.length > 0 && ` ${shorten(describeQuantity(drop, quantityOf(claims)))}`}
        {cost > 0n && ` for ${describeAmount(drop.currency, cost)}`}
      </button>
      <p
        {...styled(claiming.status === "error" ? "error" : "status")}
        role={claiming.status === "error" ? "alert" : "status"}
      >
        {claiming.message}{" "}
        {dismissal && (
          <button type="button" {...styled("link")} onClick={claiming.reset}>
            {dismissal}
          </button>
        )}
      </p>
      <p {...styled("note")}>
        Your wallet {shortAddress(own)} pays.{" "}
        <button type="button" {...styled("link")} onClick={wallet.disconnect}>
          Disconnect
        </button>
      </p>
    </>
  );
}
