import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { type Address, encodeEventTopics, type Hex } from "viem";
import { useLoadedDrop } from "../../react/DropLoader.tsx";
import { useSite } from "../../react/site.ts";
import { type Transaction, useTransaction } from "../../react/transaction/useTransaction.ts";
import { useWallet } from "../../react/wallet/wallet.ts";
import { formatAmount } from "../../sdk/amounts.ts";
import { type ContractCall, contractCall } from "../../sdk/chain/call.ts";
import { readAll } from "../../sdk/chain/readAll.ts";
import type { Stage } from "../../sdk/drop/types.ts";
import { describeAmount, describeQuantity } from "../../sdk/drop/words.ts";
import { dropAbi } from "../../sdk/generated/abis.ts";
import type { Stats } from "../../sdk/published/indexerApi.ts";
import { getProceeds, type Proceeds } from "../../sdk/read/getProceeds.ts";
import { settlementsOf } from "../../sdk/stages/escrows.ts";
import { stageStatus } from "../../sdk/stages/liveStages.ts";
import { formatCount, plural } from "../../sdk/text.ts";
import { AddressLink } from "../_ui/Address.tsx";
import { Failure, Notice } from "../_ui/Notice.tsx";
import { Meter, StatusBadge } from "../_ui/Progress.tsx";
import { TransactionBar } from "../_ui/TransactionStatus.tsx";
import { Chart } from "./Chart.tsx";
import Feed from "./Feed.tsx";
import { useIndexerUrl, useStats } from "./useIndexer.ts";

export function DashboardPage(): ReactNode {
  const { client, manifest } = useSite();
  const drop = useLoadedDrop();
  const transaction = useTransaction("owner");
  const indexed = useStats();
  const stats = indexed.error ? undefined : indexed.data;
  const csvUrl = useIndexerUrl("claims.csv");
  const {
    data: books,
    error,
    refetch,
  } = useQuery({
    queryKey: ["owner"],
    queryFn: () =>
      Promise.all([
        getProceeds(client, drop),
        readAll<[Address]>(client, [contractCall(drop.address, dropAbi, "owner", [])]),
      ]),
    refetchInterval: 10_000,
  });
  const [proceeds, [owner] = []] = books ?? [];
  const share = (part: string): string =>
    `${stats && BigInt(stats.quantity) ? (BigInt(part) * 200n + BigInt(stats.quantity)) / (2n * BigInt(stats.quantity)) : 0}%`;

  return (
    <div className="narrow wide">
      <section className="introduction">
        <p className="eyebrow">{manifest.title}</p>
        <h1>Dashboard</h1>
        {error && <Failure lead="The proceeds could not be read." error={error} retry={refetch} />}
        {indexed.error && (
          <Notice tone="warning">
            <p>{indexed.error.message}</p>
          </Notice>
        )}
        {!csvUrl && (
          <p className="terms">This site has no indexer, so this page shows only what the contract tells.</p>
        )}
      </section>
      <dl className="figures">
        <Figure
          name="Delivered"
          value={formatAmount(drop.totalDelivered, drop.token.decimals)}
          note={
            drop.maxSupply === undefined ? "with no limit" : `of ${describeQuantity(drop, drop.maxSupply)}`
          }
        />
        {proceeds && (
          <Figure
            name="Proceeds"
            value={describeAmount(drop.currency, proceeds.held + proceeds.withdrawn)}
            note={`${describeAmount(drop.currency, proceeds.held)} to withdraw`}
          />
        )}
        {stats && (
          <Figure
            name="Claims"
            value={formatCount(stats.claims)}
            note={`for ${plural(stats.vaults, "vault")}`}
          />
        )}
        {stats && (
          <Figure
            name="By delegates"
            value={share(stats.via.delegate)}
            note={`and ${share(stats.via.pass)} through passes`}
          />
        )}
      </dl>
      {stats && (
        <section aria-label="Claims over time">
          <div className="stage-head">
            <h2>Claims over time</h2>
            <a href={csvUrl}>Export as CSV</a>
          </div>
          <Chart stats={stats} />
        </section>
      )}
      <section aria-label="Stages">
        <h2>Stages</h2>
        <ul className="rows">
          {drop.stages.map((stage) => (
            <StageProgress key={stage.number} stage={stage} stats={stats} />
          ))}
        </ul>
      </section>
      {proceeds && owner && <OwnerPanel owner={owner} proceeds={proceeds} transaction={transaction} />}
      <Feed limit={15} />
      <TransactionBar transaction={transaction} />
    </div>
  );
}

function Figure({ name, value, note }: { name: string; value: string; note: string }): ReactNode {
  return (
    <div>
      <dt className="eyebrow">{name}</dt>
      <dd>
        <strong>{value}</strong> <span className="aside">{note}</span>
      </dd>
    </div>
  );
}

function StageProgress({ stage, stats }: { stage: Stage; stats?: Stats }): ReactNode {
  const drop = useLoadedDrop();
  const indexed = stats && BigInt(stats.stages.find((one) => one.stage === stage.number)?.quantity ?? 0);
  const claimed = stage.maxSupply ? stage.claimed : indexed;
  const whole = stage.maxSupply || drop.maxSupply;
  const of =
    whole && `, of ${stage.maxSupply ? "its own" : "the drop's"} ${formatAmount(whole, drop.token.decimals)}`;
  return (
    <li className="row" aria-label={stage.name}>
      <div className="row-line">
        <strong>{stage.name}</strong> <StatusBadge status={stageStatus(drop, stage)} />
      </div>
      <p className="row-facts">
        {claimed === undefined
          ? "The contract counts only stages with a cap of their own."
          : `${describeQuantity(drop, claimed)} claimed${of || ""}`}
      </p>
      {claimed !== undefined && !!whole && (
        <Meter label={`Claimed in ${stage.name}`} value={claimed} of={whole} />
      )}
    </li>
  );
}

function OwnerPanel({
  owner,
  proceeds,
  transaction,
}: {
  owner: Address;
  proceeds: Proceeds;
  transaction: Transaction;
}): ReactNode {
  const drop = useLoadedDrop();
  const { address, paused, currency } = drop;
  const isOwner = useWallet().wallet?.address === owner;
  const payees = proceeds.payees.length ? proceeds.payees : [{ address: owner, owed: proceeds.held }];
  function action(text: string, call: ContractCall, eventName: "PausedSet" | "Withdrawn"): ReactNode {
    const topics = encodeEventTopics({ abi: dropAbi, eventName }) as Hex[];
    const settling = (eventName === "Withdrawn" ? settlementsOf(drop) : []).map(({ stage, ...step }) => ({
      label: `collect the proceeds of ${stage.name}`,
      call: step.call,
      topics: step.topics,
    }));
    const start = (): void =>
      transaction.start(() => [...settling, { label: text.toLowerCase(), call, topics }]);
    return (
      <button type="button" className="quiet" aria-disabled={transaction.isBusy} onClick={start}>
        {text}
      </button>
    );
  }
  return (
    <section className="panel" aria-label="Owner">
      <h2>Owner</h2>
      {payees.map((payee) => (
        <p key={payee.address}>
          {describeAmount(currency, payee.owed)} is owed to <AddressLink address={payee.address} />
        </p>
      ))}
      {isOwner ? (
        <div className="actions">
          {action(
            paused ? "Resume claims" : "Pause claims",
            contractCall(address, dropAbi, "setPaused", [!paused]),
            "PausedSet",
          )}
          {payees.some(({ owed }) => owed) &&
            action("Withdraw the proceeds", contractCall(address, dropAbi, "withdraw", []), "Withdrawn")}
        </div>
      ) : (
        <p className="terms">
          Connect the owner, <AddressLink address={owner} />, to pause or withdraw.
        </p>
      )}
    </section>
  );
}
