import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useEffect, useRef } from "react";
import { type Address, encodeEventTopics, erc20Abi, type TransactionReceipt } from "viem";
import { sum } from "../../sdk/amounts.ts";
import { type Claim, costOf } from "../../sdk/drop/claimCall.ts";
import {
  type ClaimStep,
  claimSteps,
  describeShortfall,
  getCurrencyBalance,
} from "../../sdk/drop/claimSteps.ts";
import { readClaims } from "../../sdk/drop/readClaims.ts";
import type { Drop } from "../../sdk/drop/types.ts";
import { describeAmount, describeQuantity } from "../../sdk/drop/words.ts";
import { dropAbi } from "../../sdk/generated/abis.ts";
import { useDrop } from "../_site/DropProvider.tsx";
import { useSite } from "../_site/site.ts";
import { TransactionStatus } from "../_transaction/TransactionStatus.tsx";
import type { Step } from "../_transaction/types.ts";
import type { Transaction } from "../_transaction/useTransaction.ts";
import { AddressLink, ShortAddress, useDemoName } from "../_ui/Address.tsx";
import { MintedTokens } from "../_ui/MintedTokens.tsx";
import { useWallet } from "../_wallet/wallet.ts";
import type { Basket } from "./useBasket.ts";

/** Who pays and where the tokens go, before anything is signed; then the transaction, and what it minted. */
export function Checkout({ basket, transaction }: { basket: Basket; transaction: Transaction }): ReactNode {
  const { wallet } = useWallet();
  const { state } = transaction;
  const section = useRef<HTMLElement>(null);
  const isMinted = state.phase === "confirmed" && state.sent.isLast;
  // The button that had the focus goes away with the order.
  useEffect(() => {
    if (isMinted) section.current?.focus({ preventScroll: true });
  }, [isMinted]);

  if (!wallet || (!basket.claims.length && state.phase === "idle")) return null;
  return (
    <section className="checkout" aria-label="Your claim" tabIndex={-1} ref={section}>
      {!(isMinted && basket.claims.length) && <TransactionStatus transaction={transaction} />}
      {isMinted && !basket.claims.length && <Minted receipt={state.receipt} caller={wallet.address} />}
      {basket.claims.length > 0 && (
        <Order basket={basket} transaction={transaction} caller={wallet.address} />
      )}
    </section>
  );
}

function Order({
  basket,
  transaction,
  caller,
}: {
  basket: Basket;
  transaction: Transaction;
  caller: Address;
}): ReactNode {
  const { client } = useSite();
  const drop = useDrop();
  const { claims } = basket;
  const cost = costOf(claims);
  const { data: balance } = useQuery({
    queryKey: ["balance", caller],
    queryFn: () => getCurrencyBalance(client, drop, caller),
    enabled: cost > 0n,
    refetchInterval: 15_000,
  });
  const shortfall =
    balance !== undefined && balance < cost && !transaction.isBusy && describeShortfall(drop, balance, cost);
  const recipients = [...new Set(claims.map(({ recipient }) => recipient))];
  const isBlocked = transaction.isBusy || basket.hasFault || !!shortfall;

  function claim(): void {
    if (!isBlocked)
      transaction.start(async () =>
        (await claimSteps(client, { drop, caller, claims })).map((step) =>
          toStep(drop, caller, claims, step),
        ),
      );
  }
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a list that scrolls must be reachable by keyboard */}
      <ul className="order" tabIndex={0} aria-label="Where the tokens go">
        {recipients.map((recipient) => (
          <li key={recipient}>
            <Delivery
              recipient={recipient}
              caller={caller}
              quantity={quantityOf(claims.filter((one) => one.recipient === recipient))}
            />
          </li>
        ))}
      </ul>
      <p className="payer">
        Your wallet <ShortAddress address={caller} /> pays{" "}
        {cost ? (
          <>
            <strong>{describeAmount(drop.currency, cost)}</strong> and gas.
          </>
        ) : (
          "only gas."
        )}
        {cost > 0n && drop.currency.address && " It first approves exactly that amount."}
      </p>
      {shortfall && (
        <p className="field-note error" role="alert">
          {shortfall}
        </p>
      )}
      <div className="actions">
        <button type="button" className="primary" aria-disabled={isBlocked} onClick={claim}>
          Claim {describeQuantity(drop, quantityOf(claims))}
        </button>
        <button type="button" className="link" disabled={transaction.isBusy} onClick={basket.clear}>
          Clear
        </button>
      </div>
    </>
  );
}

function Delivery({
  recipient,
  caller,
  quantity,
}: {
  recipient: Address;
  caller: Address;
  quantity: bigint;
}): ReactNode {
  const demoName = useDemoName(recipient);
  const name = recipient === caller ? "your wallet" : (demoName ?? "the vault");
  return (
    <p className="delivery">
      <span>
        <strong>{describeQuantity(useDrop(), quantity)}</strong> to {name}
      </span>{" "}
      <AddressLink address={recipient} />
    </p>
  );
}

function Minted({ receipt, caller }: { receipt: TransactionReceipt; caller: Address }): ReactNode {
  const claims = readClaims(useDrop(), receipt.logs).filter((claim) => claim.caller === caller);
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a list that scrolls must be reachable by keyboard */}
      <ul className="order tall" tabIndex={0} aria-label="What you claimed">
        {claims.map((claim) => (
          <li key={claim.logIndex}>
            <Delivery recipient={claim.recipient} caller={caller} quantity={claim.quantity} />
            <MintedTokens claim={claim} />
          </li>
        ))}
      </ul>
      <p>
        <a href={`claim/?tx=${receipt.transactionHash}`}>View the receipt</a>
      </p>
    </>
  );
}

function quantityOf(claims: readonly Claim[]): bigint {
  return sum(claims.map(({ quantity }) => quantity));
}

function toStep(drop: Drop, caller: Address, claims: readonly Claim[], { purpose, call }: ClaimStep): Step {
  if (purpose === "claim") {
    const topics = encodeEventTopics({ abi: dropAbi, eventName: "Claimed", args: { caller } });
    return {
      label: `claim ${describeQuantity(drop, quantityOf(claims))}`,
      call,
      topics: topics as Step["topics"],
    };
  }
  const label =
    purpose === "approve"
      ? `approve ${describeAmount(drop.currency, costOf(claims))}`
      : `clear the old approval of ${drop.currency.symbol}`;
  const topics = encodeEventTopics({
    abi: erc20Abi,
    eventName: "Approval",
    args: { owner: caller, spender: drop.address },
  });
  return { label, call, topics: topics as Step["topics"] };
}
