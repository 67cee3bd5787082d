import type { ReactNode } from "react";
import { useLoadedDrop } from "../../react/DropLoader.tsx";
import { useSite } from "../../react/site.ts";
import { describeQuantity, describeTime } from "../../sdk/drop/words.ts";
import { ExternalLink, ShortAddress } from "../_ui/Address.tsx";
import { useRecentClaims } from "./useIndexer.ts";

const VIA = { self: "", delegate: ", by a delegate", pass: ", with a pass", anyone: ", by another wallet" };

/** Shows recent claims. It renders nothing while the indexer is down. */
export default function Feed({ limit = 5 }: { limit?: number }): ReactNode {
  const drop = useLoadedDrop();
  const { explorerUrl } = useSite();
  const { data: claims, error } = useRecentClaims(limit);
  if (error || !claims?.length) return null;
  return (
    <section className="stack" aria-label="Recent claims">
      <h2>Recent claims</h2>
      <ul className="rows">
        {claims.map(({ id, quantity, vault, via, stage, time, transaction }) => {
          const explorer = explorerUrl("tx", transaction);
          return (
            <li key={id} className="row empty">
              <p>
                <strong>{describeQuantity(drop, BigInt(quantity))}</strong> for{" "}
                <ShortAddress address={vault} />
                {VIA[via]}
              </p>
              <p className="row-facts">
                {drop.stages[stage]?.name} · {describeTime(time)} ·{" "}
                <a href={`claim/?tx=${transaction}`}>Receipt</a>
                {explorer && (
                  <>
                    {" "}
                    · <ExternalLink href={explorer}>Explorer</ExternalLink>
                  </>
                )}
              </p>
            </li>
          );
        })}
      </ul>
    </section>
  );
}
