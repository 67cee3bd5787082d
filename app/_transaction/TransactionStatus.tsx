import type { ReactNode } from "react";
import { zeroHash } from "viem";
import { useSite } from "../_site/site.ts";
import { TransactionLink } from "../_ui/Address.tsx";
import { Notice } from "../_ui/Notice.tsx";
import type { Transaction } from "./useTransaction.ts";

/** Where a transaction stands, in the same words on every page. */
export function TransactionStatus({
  transaction: { state, dismiss },
}: {
  transaction: Transaction;
}): ReactNode {
  const chain = useSite().manifest.chain.name;
  const button = (text: string): ReactNode => (
    <button type="button" className="link" onClick={dismiss}>
      {text}
    </button>
  );
  switch (state.phase) {
    case "idle":
      return null;
    case "checking":
      return <Working>Checking that this will succeed…</Working>;
    case "switching":
      return <Working after={button("Stop waiting")}>Switch to {chain} in your wallet.</Working>;
    case "relaying":
      return <Working>Handing your claim to the relay…</Working>;
    case "wallet":
      return <Working>Confirm in your wallet: {state.label}.</Working>;
    case "pending": {
      const { label, hash, isSafe } = state.sent;
      return (
        <Working after={button("Stop waiting")}>
          {isSafe ? (
            <>
              Waiting for your Safe's signers: {label}. You can close this page, and come back once they have
              executed it.
            </>
          ) : (
            <>
              Pending: {label}.{" "}
              {hash !== zeroHash && (
                <span className="aside">
                  Transaction <TransactionLink hash={hash} />
                </span>
              )}
            </>
          )}
          {state.sent.isInDoubt && (
            <span className="aside">
              The network has not seen it, and your wallet has sent another since. It may have been cancelled:
              look in your wallet before you try again.
            </span>
          )}
          {state.trouble && (
            <span className="aside">
              The network is not answering, which does not affect the transaction. This page keeps checking.
            </span>
          )}
        </Working>
      );
    }
    case "confirmed":
      return (
        <Notice tone="good">
          <p>
            <strong>Confirmed: {state.sent.label}.</strong>{" "}
            {!state.sent.isLast && "Another transaction is still to be sent. "}
            <span className="aside">
              Transaction <TransactionLink hash={state.receipt.transactionHash} />
            </span>
          </p>
          {button("Close")}
        </Notice>
      );
    case "failed":
      return (
        <Notice tone="bad">
          <p>
            {state.message}{" "}
            {state.hash && (
              <span className="aside">
                Transaction <TransactionLink hash={state.hash} />
              </span>
            )}
          </p>
          {button("Close")}
        </Notice>
      );
  }
}

function Working({ children, after }: { children: ReactNode; after?: ReactNode }): ReactNode {
  return (
    <Notice>
      <p className="working">{children}</p>
      {after}
    </Notice>
  );
}

/** The status by itself, held at the bottom of the page. */
export function TransactionBar({ transaction }: { transaction: Transaction }): ReactNode {
  if (transaction.state.phase === "idle") return null;
  return (
    <section className="checkout" aria-label="Your transaction">
      <TransactionStatus transaction={transaction} />
    </section>
  );
}
