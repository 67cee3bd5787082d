import { useQueries } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { type Basket, useBasket } from "../../react/claim/useBasket.ts";
import { useLoadedDrop } from "../../react/DropLoader.tsx";
import { useSite } from "../../react/site.ts";
import type { Transaction } from "../../react/transaction/useTransaction.ts";
import { type ClaimState, useClaimOn } from "../../react/useClaim.ts";
import { momentOf } from "../../react/useEligibility.ts";
import { useWallet } from "../../react/wallet/wallet.ts";
import { parseAmount } from "../../sdk/amounts.ts";
import type { Eligibility } from "../../sdk/claim/getEligibility.ts";
import { getPassEligibility } from "../../sdk/claim/redeem.ts";
import { describeQuantity } from "../../sdk/drop/words.ts";
import type { PassStatus } from "../../sdk/pass/getPassStatus.ts";
import { issuerOf, lastOf, type Pass } from "../../sdk/pass/types.ts";
import { stageStatus } from "../../sdk/stages/liveStages.ts";
import { traitsOf } from "../../sdk/stages/traits.ts";
import Checkout from "../_mint/Checkout.tsx";
import { VaultRow } from "../_mint/VaultRow.tsx";
import { AddressLink } from "../_ui/Address.tsx";
import { Disclosure } from "../_ui/Disclosure.tsx";
import { LookUp } from "../_ui/Field.tsx";
import { Failure, Loading, Notice } from "../_ui/Notice.tsx";
import { ConnectButton } from "../_wallet/ConnectButton.tsx";
import { BoundsList } from "./BoundsList.tsx";
import { RevokeButton } from "./IssuedPasses.tsx";
import { SignForm } from "./SignForm.tsx";
import { usePassStatus } from "./usePassStatus.ts";

export function Redeem({
  pass,
  revoking,
  onSigned,
}: {
  pass: Pass;
  revoking: Transaction;
  onSigned(pass: Pass): void;
}): ReactNode {
  const drop = useLoadedDrop();
  const { wallet } = useWallet();
  const claiming = useClaimOn("pass");
  const { data: status, error, refetch } = usePassStatus(pass);
  const { delegate, vault } = lastOf(pass);
  const isHolder = !!wallet && (!!pass.inviteKey || wallet.address === delegate);
  const isUsable = !!status && !status.refusal;
  return (
    <>
      <section className="introduction">
        <p className="eyebrow">{useSite().manifest.title}</p>
        <h1>{pass.inviteKey ? "You are invited" : "A pass"}</h1>
        <p>
          From <AddressLink address={issuerOf(pass)} />
          {!pass.inviteKey && (
            <>
              , for <AddressLink address={delegate} />
            </>
          )}
        </p>
        {error && <Failure error={error} retry={refetch} />}
        {!status && !error && <Loading>Checking the pass…</Loading>}
        {status && (
          <div className="panel">
            <BoundsList chain={pass.links.map((link) => link.pass)} />
          </div>
        )}
        {status?.refusal && (
          <Notice tone="warning">
            <p>{status.refusal.message}</p>
          </Notice>
        )}
        {isUsable && status.claimed > 0n && <p>It has {describeQuantity(drop, status.quantityLeft)} left.</p>}
        {isUsable && wallet && !isHolder && (
          <Notice>
            <p>To claim with it, connect the wallet that it is for.</p>
          </Notice>
        )}
        <div className="actions">
          {isUsable && !wallet && <ConnectButton prominent>Connect a wallet to claim</ConnectButton>}
          {isUsable && wallet && [vault, issuerOf(pass)].includes(wallet.address) && (
            <RevokeButton pass={pass} transaction={revoking} />
          )}
        </div>
        {isUsable && status.bounds.mayPassOn && wallet?.address === delegate && (
          <Disclosure summary="Pass part of it on">
            <SignForm parent={pass} onSigned={onSigned} />
          </Disclosure>
        )}
      </section>
      {status && (
        <Claiming key={wallet?.address} pass={pass} status={status} isHolder={isHolder} claiming={claiming} />
      )}
    </>
  );
}

function Claiming({
  pass,
  status,
  isHolder,
  claiming,
}: {
  pass: Pass;
  status: PassStatus;
  isHolder: boolean;
  claiming: ClaimState;
}): ReactNode {
  const { client, listAt } = useSite();
  const drop = useLoadedDrop();
  const address = useWallet().wallet?.address;
  const { bounds } = status;
  const stages = status.refusal
    ? []
    : drop.stages.filter(({ number, closed }) => !closed && bounds.stages.includes(BigInt(number)));
  const [tokenIds, setTokenIds] = useState<bigint[]>([]);
  async function addGateToken(text: string): Promise<undefined> {
    setTokenIds([...tokenIds, parseAmount(text.replace(/^#/, ""), 0, "The id")]);
  }
  const answers = useQueries({
    queries: stages.map((stage) => ({
      queryKey: [
        "eligibility",
        status.hash,
        stage.number,
        stage.root,
        String(stage.price),
        momentOf(stage, drop.time),
        stageStatus(drop, stage),
        tokenIds.join(),
      ],
      queryFn: async (): Promise<Eligibility> =>
        getPassEligibility(client, {
          drop,
          pass,
          stage: stage.number,
          tokenIds,
          list: traitsOf(stage).hasList ? await listAt(stage.root) : undefined,
        }),
    })),
  });
  const chosen = useBasket(
    answers.flatMap(({ data }) => data ?? []),
    claiming.transaction,
  );
  const [keeps, setKeeps] = useState(!!pass.inviteKey);
  const recipient = bounds.recipient ?? ((keeps && address) || bounds.vault);

  // A pass makes one claim at a time, so choosing in one stage clears the choice in any other.
  const only = (row?: Eligibility): unknown =>
    chosen.claims.some(({ stage }) => stage !== row?.stage) && chosen.clear();
  const basket: Basket = {
    ...chosen,
    claims: chosen.claims.slice(0, 1).map((claim) => ({ ...claim, recipient })),
    choose(row, choice) {
      only(row);
      chosen.choose(row, choice);
    },
    chooseAll(rows) {
      only(rows[0]);
      chosen.chooseAll(rows);
    },
  };
  const viewer = { address, canClaim: isHolder, delegators: [], typedVaults: [] };
  return (
    <>
      {stages.map((stage, at) => {
        const { data: row, error, refetch } = answers[at] ?? {};
        return (
          <section key={stage.number} aria-label={stage.name}>
            <h2>{stage.name}</h2>
            {error && <Failure lead="This stage could not be checked." error={error} retry={refetch} />}
            {!row && !error && <Loading>Checking…</Loading>}
            {row && (
              <ul className="rows">
                <VaultRow
                  stage={{ ...stage, deliverToAnyone: false }}
                  row={row}
                  viewer={viewer}
                  basket={basket}
                />
              </ul>
            )}
            {!!row?.gateTokensNotFound && !bounds.gateTokenIds && (
              <LookUp
                label="A gate token that is not shown"
                placeholder="Its id"
                button="Add"
                onSubmit={addGateToken}
              />
            )}
          </section>
        );
      })}
      {isHolder && stages.length > 0 && !bounds.recipient && (
        <label className="check">
          <input
            type="checkbox"
            checked={keeps}
            disabled={basket.isLocked}
            onChange={() => setKeeps(!keeps)}
          />{" "}
          Deliver to my wallet, not to the vault
        </label>
      )}
      <Checkout basket={basket} claiming={claiming} pass={pass} />
    </>
  );
}
