import type { ReactNode } from "react";
import { mostOf } from "../../react/claim/useBasket.ts";
import { useLoadedDrop } from "../../react/DropLoader.tsx";
import { shorten } from "../../sdk/amounts.ts";
import type { Eligibility } from "../../sdk/claim/getEligibility.ts";
import { describeQuantity, isUnlimited } from "../../sdk/drop/words.ts";

/** Says in one sentence what a wallet without vaults can claim now. `isKnown` is whether every stage has been checked. */
export function Offer({ rows, isKnown }: { rows: readonly Eligibility[]; isKnown: boolean }): ReactNode {
  const drop = useLoadedDrop();
  const offers = rows
    .filter((row) => !row.refusal && mostOf(drop, row) > 0n)
    .map((row) => {
      const amount = isUnlimited(row.quota) ? "" : `${shorten(describeQuantity(drop, mostOf(drop, row)))} `;
      return `${amount}in ${drop.stages[row.stage]?.name}`;
    });
  if (offers.length)
    return (
      <p>
        <strong>You can claim {new Intl.ListFormat("en").format(offers)}.</strong>
      </p>
    );
  return isKnown && <p>This wallet has nothing to claim now. The stages below say why.</p>;
}
