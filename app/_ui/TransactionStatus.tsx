import type { ReactNode } from "react";
import { zeroHash } from "viem";
import { useSite } from "../../react/site.ts";
import { describeDismissal, describeState } from "../../react/transaction/describeState.ts";
import type { Transaction } from "../../react/transaction/useTransaction.ts";
import { TransactionLink } from "./Address.tsx";
import { Notice } from "./Notice.tsx";

/** Shows a transaction's status, in the same words on every page. */
export function TransactionStatus({
  transaction: { state, dismiss },
}: {
  transaction: Transaction;
}): ReactNode {
  const words = describeState(state, useSite().manifest.chain.name);
  const dismissal = describeDismissal(state);
  const button = dismissal && (
    <button type="button" className="link" onClick={dismiss}>
      {dismissal}
    </button>
  );
  switch (state.phase) {
    case "idle":
      return null;
    case "checking":
    case "relaying":
    case "wallet":
    case "switching":
      return <Working after={button}>{words}</Working>;
    case "pending": {
      const { hash, isSafe } = state.sent;
      return (
        <Working after={button}>
          {words}{" "}
          {!isSafe && hash !== zeroHash && (
            <span className="aside">
              Transaction <TransactionLink hash={hash} />
            </span>
          )}
          {state.sent.isInDoubt && (
            <span className="aside">
              The network has not seen it, and your wallet has sent another since. It may have been cancelled:
              look in your wallet before you try again.
            </span>
          )}
          {state.trouble && (
            <span className="aside">
              {state.sent.relay ? "The network or the relay" : "The network"} is not answering, which does not
              affect the transaction. This page keeps checking.
            </span>
          )}
        </Working>
      );
    }
    case "confirmed":
      return (
        <Notice tone="good">
          <p>
            <strong>{words}</strong>{" "}
            <span className="aside">
              Transaction <TransactionLink hash={state.receipt.transactionHash} />
            </span>
          </p>
          {button}
        </Notice>
      );
    case "failed":
      return (
        <Notice tone={state.blockedBy ? "warning" : "bad"}>
          <p>
            {words}{" "}
            {state.hash && (
              <span className="aside">
                Transaction <TransactionLink hash={state.hash} />
              </span>
            )}
          </p>
          {button}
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
