import type { ReactNode } from "react";
import { ColdmintError } from "../../sdk/errors.ts";
import type { Signed, SignupState, Standing } from "../../sdk/signup/types.ts";
import { toJson } from "../../sdk/text.ts";
import { Failure, Loading } from "../_ui/Notice.tsx";
import { keptReceipts, useEntering, useStanding } from "./useSignup.ts";

/** Without `signing`, it only shows where the vault stands. */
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
export function Entrant({ state: { terms, phase }, vault, name, signing }: Props): ReactNode {
  const { data, error, refetch } = useStanding(vault, phase);
  const entering = useEntering(terms);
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
          {outcome && (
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
        {signing && phase === "open" && (outcome === "none" || canReplace) && (
          <button
            type="button"
            className="primary"
            disabled={entering.isPending}
            onClick={() => entering.mutate(signing.sign)}
          >
            {entering.isPending ? "Signing…" : canReplace ? "Replace the address" : "Enter"}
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
      {!data && !error && <Loading>Looking…</Loading>}
      {(entering.error || error) && (
        <Failure error={entering.error ?? error} retry={entering.error ? undefined : refetch} />
      )}
    </li>
  );
}
