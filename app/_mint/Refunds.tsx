import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { type Address, encodeEventTopics } from "viem";
import { useLoadedDrop } from "../../react/DropLoader.tsx";
import { useSite } from "../../react/site.ts";
import type { Step } from "../../react/transaction/types.ts";
import { type Transaction, useTransaction } from "../../react/transaction/useTransaction.ts";
import type { Stage } from "../../sdk/drop/types.ts";
import { describeAmount } from "../../sdk/drop/words.ts";
import { auctionRuleAbi } from "../../sdk/generated/abis.ts";
import { getRefundable, hasLastPrice, refundCall } from "../../sdk/stages/auction/refund.ts";
import { Failure } from "../_ui/Notice.tsx";
import { TransactionStatus } from "../_ui/TransactionStatus.tsx";

/** What the drop's auctions owe a wallet. It stands apart from the stages, since a closed one still owes. */
export default function Refunds({ payer }: { payer: Address }): ReactNode {
  const transaction = useTransaction("refund");
  return (
    <>
      {useLoadedDrop().stages.map(
        (stage) =>
          !!stage.sales?.sold && (
            <Refund key={stage.number} stage={stage} payer={payer} transaction={transaction} />
          ),
      )}
      <TransactionStatus transaction={transaction} />
    </>
  );
}

function Refund({
  stage,
  payer,
  transaction,
}: {
  stage: Stage;
  payer: Address;
  transaction: Transaction;
}): ReactNode {
  const { client } = useSite();
  const drop = useLoadedDrop();
  const isFinal = hasLastPrice(stage, drop.time);
  const {
    data: amount,
    error,
    refetch,
  } = useQuery({
    queryKey: ["balance", payer, stage.number, isFinal],
    queryFn: () => getRefundable(client, drop, stage, payer),
    refetchInterval: isFinal ? false : 15_000,
  });
  if (error) return <Failure lead="Your refund could not be looked up." error={error} retry={refetch} />;
  if (!amount) return null;
  const topics = encodeEventTopics({
    abi: auctionRuleAbi,
    eventName: "Refunded",
    args: { drop: drop.address, payer },
  });
  const label = `a refund of ${isFinal ? "" : "at least "}${describeAmount(drop.currency, amount)}`;
  const step = { label, call: refundCall(drop, stage, payer), topics } as Step;
  return (
    <section className="panel" aria-label="Your refund">
      <p>
        <strong>
          {stage.name} owes this wallet {describeAmount(drop.currency, amount)}.
        </strong>{" "}
        {!isFinal && "That grows while the price falls, so waiting saves you a second transaction."}
      </p>
      <div className="actions">
        <button
          type="button"
          className={isFinal ? "primary" : "quiet"}
          aria-disabled={transaction.isBusy}
          onClick={() => transaction.start(() => [step])}
        >
          Take the refund
        </button>
      </div>
    </section>
  );
}
