import type { ReactNode } from "react";
import type { Basket } from "../../react/claim/useBasket.ts";
import { useChainTime, useLoadedDrop } from "../../react/DropLoader.tsx";
import { useSite } from "../../react/site.ts";
import type { StageEligibility } from "../../react/useEligibility.ts";
import type { Eligibility } from "../../sdk/claim/getEligibility.ts";
import type { Drop, Stage } from "../../sdk/drop/types.ts";
import { describeQuantity, describeTime } from "../../sdk/drop/words.ts";
import type { Manifest } from "../../sdk/published/manifest.ts";
import { stageStatus, supplyLeft } from "../../sdk/stages/liveStages.ts";
import { traitsOf } from "../../sdk/stages/traits.ts";
import { plural } from "../../sdk/text.ts";
import { Disclosure, useFirst } from "../_ui/Disclosure.tsx";
import { Failure, Loading } from "../_ui/Notice.tsx";
import { StatusBadge } from "../_ui/Progress.tsx";
import { CARDS } from "./cards/cards.ts";
import { ExplorerClaim } from "./ExplorerClaim.tsx";
import type { Viewer } from "./useViewer.ts";
import { VaultRow } from "./VaultRow.tsx";

type Props = { stage: Stage; viewer: Viewer; basket: Basket };

/** If more vaults than this have nothing to claim, they are collapsed. */
const MAX_EMPTY_ROWS = 3;

export function StageCard({ answer, ...props }: Props & { answer: StageEligibility }): ReactNode {
  const { stage, viewer } = props;
  const drop = useLoadedDrop();
  const { manifest } = useSite();
  const { checking = "Checking…", Details, Extra } = CARDS[stage.kind];
  const status = stageStatus(drop, stage);
  const isAsked = !!viewer.address && status !== "ended" && traitsOf(stage).hasKnownTerms;
  const rows = isAsked ? answer.rows : undefined;
  return (
    <li className={`stage ${status}`} aria-label={stage.name}>
      <div className="stage-head">
        <h3>{stage.name}</h3>
        <StatusBadge status={status} />
      </div>
      <p className="terms">{termsOf(drop, stage, manifest)}</p>
      <Schedule stage={stage} />
      {Details && status !== "ended" && <Details stage={stage} />}
      {isAsked && answer.error && (
        <Failure lead="This stage could not be checked." error={answer.error} retry={answer.refetch} />
      )}
      {isAsked && !rows && !answer.error && <Loading>{checking}</Loading>}
      {rows && <Rows {...props} rows={rows} />}
      {Extra && status !== "ended" && <Extra stage={stage} viewer={viewer} />}
      {rows?.some(({ quota, claimed }) => quota > claimed) && (
        <Disclosure summary="Claim on a block explorer instead">
          <ExplorerClaim {...props} rows={rows} />
        </Disclosure>
      )}
    </li>
  );
}

function termsOf(drop: Drop, stage: Stage, manifest: Manifest): string {
  const rule = CARDS[stage.kind].terms(drop, stage, manifest);
  const edition = drop.standard === "erc1155" && `edition #${stage.tokenId}`;
  const cap = stage.maxSupply > 0n && `${describeQuantity(drop, supplyLeft(drop, stage))} left`;
  return [...rule, edition, cap].filter(Boolean).join(" · ");
}

function Schedule({ stage: { start, end } }: { stage: Stage }): ReactNode {
  const { time: blockTime } = useLoadedDrop();
  const now = useChainTime();
  if (blockTime < start)
    return (
      <p className="schedule">
        {now < start ? (
          <>
            Opens in <Countdown seconds={start - now} />
          </>
        ) : (
          "Opens with the next block"
        )}{" "}
        · {describeTime(start)}
      </p>
    );
  if (!end) return null;
  return (
    <p className="schedule">
      {blockTime >= end ? (
        "Ended"
      ) : (
        <>
          Ends in <Countdown seconds={Math.max(0, end - now)} />
        </>
      )}{" "}
      · {describeTime(end)}
    </p>
  );
}

function Countdown({ seconds }: { seconds: number }): ReactNode {
  const parts = [
    [seconds / 86_400, "d"],
    [(seconds / 3600) % 24, "h"],
    [(seconds / 60) % 60, "m"],
    [seconds % 60, "s"],
  ] as const;
  const first = Math.min(2, Math.max(0, seconds ? parts.findIndex(([count]) => count >= 1) : 2));
  return (
    <strong role="timer">
      {parts
        .slice(first, first + 3)
        .map(([count, unit]) => `${Math.floor(count)}${unit}`)
        .join(" ")}
    </strong>
  );
}

/** Vaults that can claim come first, so that strangers' delegations cannot bury them. */
function Rows({ rows, ...props }: Props & { rows: Eligibility[] }): ReactNode {
  const { viewer, basket } = props;
  const isOwn = ({ vault }: Eligibility): boolean =>
    vault === viewer.address || viewer.typedVaults.includes(vault);
  const rank = (row: Eligibility): number => (isOwn(row) ? 0 : row.claimable ? 1 : row.quota ? 2 : 3);
  const sorted = [...rows].sort((a, b) => rank(a) - rank(b));
  const empty = sorted.filter((row) => rank(row) === 3);
  const folded = empty.length > MAX_EMPTY_ROWS ? empty : [];
  const claimable = sorted.filter((row) => row.claimable);
  return (
    <>
      <RowList {...props} rows={sorted.slice(0, sorted.length - folded.length)} />
      {viewer.canClaim && claimable.length > 1 && (
        <button
          type="button"
          className="quiet"
          disabled={basket.isLocked}
          onClick={() => basket.chooseAll(claimable)}
        >
          Select all, for {plural(claimable.length, "wallet")}
        </button>
      )}
      {folded.length > 0 && (
        <Disclosure summary={`${plural(folded.length, "other vault")} with nothing to claim here`}>
          <RowList {...props} rows={folded} />
        </Disclosure>
      )}
    </>
  );
}

function RowList({ rows, ...props }: Props & { rows: Eligibility[] }): ReactNode {
  const [shown, more] = useFirst(rows, 25);
  return (
    <>
      <ul className="rows">
        {shown.map((row) => (
          <VaultRow key={row.vault} {...props} row={row} />
        ))}
      </ul>
      {more}
    </>
  );
}
