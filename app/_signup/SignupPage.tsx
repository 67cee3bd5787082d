import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useSite } from "../../react/site.ts";
import { describeTime } from "../../sdk/drop/words.ts";
import { chainsOf, describeHold, solanaHoldsOf } from "../../sdk/signup/terms.ts";
import type { SignupState } from "../../sdk/signup/types.ts";
import { plural } from "../../sdk/text.ts";
import { Failure, Loading, Notice } from "../_ui/Notice.tsx";
import { EvmEntry } from "./EvmEntry.tsx";
import { OtherEntrants } from "./OtherEntrants.tsx";
import { useSignup } from "./useSignup.ts";

export function SignupPage(): ReactNode {
  const { signupUrl, description } = useSite().manifest;
  const { data: state, error, refetch } = useSignup();
  return (
    <div className="narrow">
      <section className="introduction">
        <h1>Sign up</h1>
        {description && <p className="description">{description}</p>}
        {state && <Rules state={state} />}
      </section>
      {!signupUrl && (
        <Notice>
          <p>This drop has no sign-up.</p>
        </Notice>
      )}
      {error && <Failure error={error} retry={refetch} />}
      {signupUrl && !state && !error && <Loading>Loading the sign-up…</Loading>}
      {state && chainsOf(state.terms).length > 0 && <EvmEntry state={state} />}
      {state && solanaHoldsOf(state.terms).length > 0 && <Solana state={state} />}
      {state && <OtherEntrants state={state} />}
    </div>
  );
}

function Rules({ state: { terms, phase, count, draw } }: { state: SignupState }): ReactNode {
  const ended = `It ended on ${describeTime(terms.end)}.`;
  const when = {
    upcoming: `It opens on ${describeTime(terms.start)}.`,
    open: `It is open until ${describeTime(terms.end)}.`,
    closing: `${ended} The entries are being checked.`,
    closed: `${ended} ${terms.winners ? "The draw is still to come." : "The list is final."}`,
    drawn: `${ended} The hash of block ${draw?.seedBlock} has picked the winners.`,
  }[phase];
  return (
    <>
      <p>
        <strong>
          {terms.winners
            ? `A raffle of ${plural(terms.winners, "place")} on the list`
            : "Every entrant gets a place on the list"}
          .
        </strong>{" "}
        {when} {count > 0 && `It has ${plural(count, "entry", "entries")}.`}
      </p>
      {terms.holds.length > 0 && (
        <>
          <p>
            To enter, a wallet must hold at least {terms.holds.length > 1 ? "one of these" : "this"}, now and
            at the end:
          </p>
          <ul>
            {terms.holds.map((hold) => (
              <li key={describeHold(hold) + hold.collection}>
                {describeHold(hold)} <code className="hex terms">{hold.collection}</code>
              </li>
            ))}
          </ul>
        </>
      )}
      {phase === "open" && (
        <p className="terms">
          Entering is one free signature, which moves nothing. A vault enters once, and can stay cold: its hot
          wallet signs for it.
        </p>
      )}
    </>
  );
}

function Solana({ state }: { state: SignupState }): ReactNode {
  const [isWanted, setIsWanted] = useState(false);
  const { data, error, refetch } = useQuery({
    queryKey: ["solanaEntry"],
    queryFn: async () => ({ SolanaEntry: (await import("./SolanaEntry.tsx")).SolanaEntry }),
    enabled: isWanted,
    staleTime: Number.POSITIVE_INFINITY,
  });
  return (
    <section className="panel" aria-labelledby="solana">
      <h2 id="solana">With a Solana wallet</h2>
      {error && <Failure error={error} retry={refetch} />}
      {data ? (
        <data.SolanaEntry state={state} />
      ) : (
        <div className="actions">
          <button type="button" className="quiet" onClick={() => setIsWanted(true)}>
            Find my Solana wallets
          </button>
        </div>
      )}
    </section>
  );
}
