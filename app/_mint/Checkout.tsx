import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useEffect, useRef } from "react";
import type { Address } from "viem";
import type { Basket } from "../../react/claim/useBasket.ts";
import { useSponsor } from "../../react/claim/useSponsor.ts";
import { useLoadedDrop } from "../../react/DropLoader.tsx";
import { useSite } from "../../react/site.ts";
import type { ClaimState } from "../../react/useClaim.ts";
import { useWallet, type Wallet } from "../../react/wallet/wallet.ts";
import { shorten } from "../../sdk/amounts.ts";
import { costOf, quantityOf } from "../../sdk/claim/claimCall.ts";
import { describeShortfall, getCurrencyBalance } from "../../sdk/claim/claimSteps.ts";
import { describeAmount, describeQuantity } from "../../sdk/drop/words.ts";
import type { Pass } from "../../sdk/pass/types.ts";
import { findStage } from "../../sdk/stages/liveStages.ts";
import { traitsOf } from "../../sdk/stages/traits.ts";
import { AddressLink, ShortAddress, useDemoName } from "../_ui/Address.tsx";
import { MintedTokens } from "../_ui/MintedTokens.tsx";
import { TransactionStatus } from "../_ui/TransactionStatus.tsx";
import { CARDS } from "./cards/cards.ts";

type Props = { basket: Basket; claiming: ClaimState; pass?: Pass };

/** Shows who pays and where the tokens go before anything is signed, and afterwards the transaction and what it minted. */
export default function Checkout({ basket, claiming, pass }: Props): ReactNode {
  const { transaction } = claiming;
  const { wallet } = useWallet();
  const { state } = transaction;
  const section = useRef<HTMLElement>(null);
  const isMinted = state.phase === "confirmed" && state.sent.isLast;
  // The claim button had the focus and is now removed, so move the focus to this section.
  useEffect(() => {
    if (isMinted) section.current?.focus({ preventScroll: true });
  }, [isMinted]);

  if (!wallet || (!basket.claims.length && state.phase === "idle")) return null;
  return (
    <section className="checkout" aria-label="Your claim" tabIndex={-1} ref={section}>
      {!(isMinted && basket.claims.length) && <TransactionStatus transaction={transaction} />}
      {isMinted && !basket.claims.length && <Minted claiming={claiming} caller={wallet.address} />}
      {basket.claims.length > 0 && <Order pass={pass} basket={basket} claiming={claiming} wallet={wallet} />}
    </section>
  );
}

function Order({ basket, claiming, wallet, pass }: Props & { wallet: Wallet }): ReactNode {
  const { transaction } = claiming;
  const caller = wallet.address;
  const site = useSite();
  const drop = useLoadedDrop();
  const { claims } = basket;
  const cost = costOf(claims);
  const { data: balance } = useQuery({
    queryKey: ["balance", caller],
    queryFn: () => getCurrencyBalance(site.client, drop, caller),
    enabled: cost > 0n,
    refetchInterval: 15_000,
  });
  const shortfall =
    balance !== undefined && balance < cost && !transaction.isBusy && describeShortfall(drop, balance, cost);
  const recipients = [...new Set(claims.map(({ recipient }) => recipient))];
  const isBlocked = transaction.isBusy || basket.hasFault || !!shortfall;

  const { sponsor, lacksCode } = useSponsor(caller, claims, pass);
  const claim = (by?: typeof sponsor): unknown => isBlocked || claiming.claim(claims, { pass, ...by });
  return (
    <>
      {/* A phone shows no scroll bar, so the count is what tells that the list goes on. */}
      {recipients.length > 1 && <p className="eyebrow">To {recipients.length} wallets</p>}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a list that scrolls must be reachable by keyboard */}
      <ul className="order" tabIndex={0} aria-label="Where the tokens go">
        {recipients.map((recipient) => (
          <li key={recipient}>
            <Delivery
              recipient={recipient}
              isVault={!pass || recipient === claims[0]?.vault}
              caller={caller}
              quantity={quantityOf(claims.filter((one) => one.recipient === recipient))}
            />
          </li>
        ))}
      </ul>
      {claims.map((claim) => {
        const stage = findStage(drop, claim.stage);
        const { Warning } = CARDS[stage.kind];
        return Warning && <Warning key={`${claim.stage}/${claim.vault}`} stage={stage} claim={claim} />;
      })}
      <p className="payer">
        {sponsor && !cost ? (
          `It is free, and the drop's ${sponsor.relayUrl ? "relay" : "paymaster"} pays the gas.`
        ) : (
          <>
            Your wallet <ShortAddress address={caller} /> pays{" "}
            {cost ? (
              <>
                {claims.some(({ stage }) => traitsOf(findStage(drop, stage)).hasChangingPrice) && "at most "}
                <strong>{describeAmount(drop.currency, cost)}</strong>
                {sponsor ? ", and the drop's paymaster pays the gas." : " and gas."}
              </>
            ) : (
              "only gas."
            )}
          </>
        )}
        {cost > 0n && drop.currency.address && " It first approves exactly that amount."}
        {lacksCode &&
          " This smart wallet is not deployed yet, so it cannot claim through the relay. This claim deploys it."}
      </p>
      {shortfall && (
        <p className="field-note error" role="alert">
          {shortfall}
        </p>
      )}
      <div className="actions">
        <button type="button" className="primary" aria-disabled={isBlocked} onClick={() => claim(sponsor)}>
          Claim {shorten(describeQuantity(drop, quantityOf(claims)))}
          {sponsor && ", without gas"}
        </button>
        {sponsor && (
          <button type="button" className="link" aria-disabled={isBlocked} onClick={() => claim()}>
            Pay the gas myself
          </button>
        )}
        <button type="button" className="link" disabled={transaction.isBusy} onClick={basket.clear}>
          Clear
        </button>
      </div>
    </>
  );
}

function Delivery({
  recipient,
  isVault,
  caller,
  quantity,
}: {
  recipient: Address;
  isVault: boolean;
  caller: Address;
  quantity: bigint;
}): ReactNode {
  const demoName = useDemoName(recipient);
  const name =
    recipient === caller ? "your wallet" : (demoName ?? (isVault ? "the vault" : "the pass's recipient"));
  return (
    <p className="delivery">
      <span>
        <strong>{shorten(describeQuantity(useLoadedDrop(), quantity))}</strong> to {name}
      </span>{" "}
      <AddressLink address={recipient} />
    </p>
  );
}

function Minted({
  claiming: { claims, hash },
  caller,
}: {
  claiming: ClaimState;
  caller: Address;
}): ReactNode {
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a list that scrolls must be reachable by keyboard */}
      <ul className="order tall" tabIndex={0} aria-label="What you claimed">
        {claims.map((claim) => (
          <li key={claim.logIndex}>
            <Delivery
              recipient={claim.recipient}
              isVault={!claim.passes.length || claim.recipient === claim.vault}
              caller={caller}
              quantity={claim.quantity}
            />
            <MintedTokens claim={claim} />
          </li>
        ))}
      </ul>
      <p>
        <a href={`claim/?tx=${hash}`}>View the receipt</a>
      </p>
    </>
  );
}
