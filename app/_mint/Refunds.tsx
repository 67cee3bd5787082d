import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { Address } from "viem";
import { useLoadedDrop } from "../../react/DropLoader.tsx";
import { useSite } from "../../react/site.ts";
import { type Transaction, useTransaction } from "../../react/transaction/useTransaction.ts";
import type { Stage } from "../../sdk/drop/types.ts";
import { describeAmount } from "../../sdk/drop/words.ts";
import { escrowOf } from "../../sdk/stages/escrows.ts";
import type { StageEscrow } from "../../sdk/stages/types.ts";
import { Failure } from "../_ui/Notice.tsx";
import { TransactionStatus } from "../_ui/TransactionStatus.tsx";

/** The refunds that the drop's stages owe a wallet. They are shown apart from the stages, since a closed stage can still owe one. */
export default function Refunds({ payer }: { payer: Address }): ReactNode {
  const transaction = useTransaction("refund");
  return (
    <>
      {useLoadedDrop().stages.map(
        (stage) =>
          escrowOf(stage)?.hasPayments(stage) && (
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
  const escrow = escrowOf(stage) as StageEscrow;
  const isFinal = escrow.isRefundFinal(stage, drop.time);
  const {
    data: amount,
    error,
    refetch,
  } = useQuery({
    queryKey: ["balance", payer, stage.number, isFinal],
    queryFn: () => escrow.getRefundable(client, drop, stage, payer),
    refetchInterval: isFinal ? false : 15_000,
  });
  if (error) return <Failure lead="Your refund could not be looked up." error={error} retry={refetch} />;
  if (!amount) return null;

  const label = `a refund of ${isFinal ? "" : "at least "}${describeAmount(drop.currency, amount)}`;
  const step = { label, ...escrow.refund(drop, stage, payer) };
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
