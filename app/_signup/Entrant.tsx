import type { ReactNode } from "react";
import { ColdmintError } from "../../sdk/errors.ts";
import type { Signed, SignupState, Standing } from "../../sdk/signup/types.ts";
import { toJson } from "../../sdk/text.ts";
import { Failure, Loading, Notice } from "../_ui/Notice.tsx";
import { keptReceipts } from "./keptEntries.ts";
import { useEntry } from "./useEntry.ts";

/** Without `signing`, it only shows the vault's outcome. */
type Props = {
  state: SignupState;
  vault: string;
  name: string;
  signing?: { signer: string; sign(): Promise<Signed> };
};

const OUTCOMES: Record<Standing["outcome"], string> = {
  none: "Not entered.",
  entered: "Entered.",
  excluded: "Left out: at the end it no longer held enough, or its hot wallet's record was gone.",
  listed: "On the list.",
  won: "Won a place on the list.",
  lost: "Did not win this time.",
};

/** One vault: whether it has entered or won, its receipt, and the button that enters it. */
export function Entrant({ state, vault, name, signing }: Props): ReactNode {
  const { terms, phase } = state;
  const { standing, unconfirmed, isBusy, refusal, enter } = useEntry(state, vault);
  const { data, error, refetch } = standing;
  const { outcome, receipt } = data ?? {};
  const kept = keptReceipts(terms)[vault];
  const wasRemoved =
    data && kept && (!receipt || (receipt.entry.signer === kept.entry.signer && receipt.head !== kept.head));
  // On Solana a hot wallet has chosen the address, so the vault, or a new hot wallet, may choose again.
  const canReplace =
    receipt && receipt.entry.address !== vault && ![vault, signing?.signer].includes(receipt.entry.signer);
  const saved = kept ?? receipt;
  return (
    <li className="row" aria-label={`${name} ${vault}`}>
      <div className="row-line">
        <div>
          <p className="row-name">
            <strong>{name}</strong> <code className="hex">{vault}</code>
          </p>
          {unconfirmed && (
            <p className="row-facts" role="status">
              Sent, and not confirmed yet.
            </p>
          )}
          {outcome && !unconfirmed && (
            <p className="row-facts" role="status">
              {outcome === "won" ? <strong>{OUTCOMES.won}</strong> : OUTCOMES[outcome]}{" "}
              {saved && (
                <a
                  download={`signup-receipt-${saved.number}.json`}
                  href={`data:application/json,${encodeURIComponent(toJson(saved))}`}
                >
                  Save the receipt
                </a>
              )}
            </p>
          )}
        </div>
        {signing && !unconfirmed && phase === "open" && (outcome === "none" || canReplace) && (
          <button type="button" className="primary" disabled={isBusy} onClick={() => enter(signing.sign)}>
            {isBusy ? "Signing…" : canReplace ? "Replace the address" : "Enter"}
          </button>
        )}
      </div>
      {receipt && receipt.entry.address !== vault && (
        <p className="row-reason">
          {receipt.entry.signer === vault
            ? "Its address for the list: "
            : "A hot wallet chose its address for the list, which the vault's own signature overrules: "}
          <code className="hex">{receipt.entry.address}</code>
        </p>
      )}
      {wasRemoved && (
        <Failure
          error={
            new ColdmintError(
              "The service no longer has this entry as it was on your receipt. Save the receipt, and tell the creator.",
            )
          }
        />
      )}
      {unconfirmed && !isBusy && (
        <Notice tone="warning">
          <p>
            The sign-up service has not confirmed this entry, which may have gone through. This page keeps
            checking. Sending it again needs no new signature, and never enters the vault twice.
          </p>
          <button type="button" className="quiet" onClick={() => enter(async () => unconfirmed)}>
            Send it again
          </button>
        </Notice>
      )}
      {!data && !error && !unconfirmed && <Loading>Looking…</Loading>}
      {!unconfirmed && (refusal || error) && (
        <Failure error={refusal ?? error} retry={refusal ? undefined : refetch} />
      )}
    </li>
  );
}
