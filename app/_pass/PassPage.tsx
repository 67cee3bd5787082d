import { type ReactNode, useSyncExternalStore } from "react";
import { useTransaction } from "../../react/transaction/useTransaction.ts";
import { decodePass, encodePass } from "../../sdk/pass/encoding.ts";
import type { Pass } from "../../sdk/pass/types.ts";
import { LookUp } from "../_ui/Field.tsx";
import { Failure } from "../_ui/Notice.tsx";
import { TransactionBar } from "../_ui/TransactionStatus.tsx";
import { IssuedPasses, useIssuedPasses } from "./IssuedPasses.tsx";
import { Redeem } from "./Redeem.tsx";
import { SignForm } from "./SignForm.tsx";

export function PassPage(): ReactNode {
  const fragment = useSyncExternalStore(onFragmentChange, () => location.hash.slice(1));
  const opened = fragment ? open(fragment) : undefined;
  const pass = opened instanceof Error ? undefined : opened;
  const revoking = useTransaction("revoke");
  const issued = useIssuedPasses();
  return (
    <div className="narrow">
      {opened instanceof Error && <Failure error={opened} />}
      {pass ? (
        <Redeem key={fragment} pass={pass} revoking={revoking} onSigned={issued.add} />
      ) : (
        <>
          <section className="introduction">
            <h1>Pass</h1>
            <p className="description">
              A pass lets another wallet claim for your vault in this drop, within limits that you set. The
              vault signs once: there is no transaction, and it needs no gas.
            </p>
          </section>
          <LookUp
            label="Open a pass that you were given"
            placeholder="Its link, or coldmint1_…"
            button="Open"
            onSubmit={async (text) => {
              location.hash = encodePass(decodePass(text));
              return undefined;
            }}
          />
          <SignForm onSigned={issued.add} />
        </>
      )}
      <IssuedPasses passes={issued.passes} transaction={revoking} isQuiet={!!pass} />
      <TransactionBar transaction={revoking} />
    </div>
  );
}

function open(text: string): Pass | Error {
  try {
    return decodePass(text);
  } catch (error) {
    return error as Error;
  }
}

function onFragmentChange(listener: () => void): () => void {
  addEventListener("hashchange", listener);
  return () => removeEventListener("hashchange", listener);
}
