import { useCallback, useEffect, useState } from "react";
import type { Address } from "viem";
import { min, parseAmount, toDecimal } from "../../sdk/amounts.ts";
import { type Claim, prepareClaim } from "../../sdk/claim/claimCall.ts";
import type { Eligibility } from "../../sdk/claim/getEligibility.ts";
import { isFungible } from "../../sdk/drop/standards.ts";
import type { Drop } from "../../sdk/drop/types.ts";
import { describeQuantity, isUnlimited } from "../../sdk/drop/words.ts";
import { isUsable } from "../../sdk/stages/gated/isUsable.ts";
import { findStage, supplyLeft } from "../../sdk/stages/liveStages.ts";
import { traitsOf } from "../../sdk/stages/traits.ts";
import { useLoadedDrop } from "../DropLoader.tsx";
import type { Transaction } from "../transaction/useTransaction.ts";

/** What the visitor chose in one row. The quantity stays as it was typed. */
type Choice = { quantity?: string; tokenIds?: bigint[]; recipient?: Address };

export type Basket = {
  claims: Claim[];
  /** Whether a row holds something that is no valid choice. */
  hasFault: boolean;
  isLocked: boolean;
  choiceFor(row: Eligibility): Choice;
  faultIn(row: Eligibility): string | undefined;
  choose(row: Eligibility, choice: Choice): void;
  chooseAll(rows: readonly Eligibility[]): void;
  clear(): void;
};

/**
 * Only a free airdrop to the `own` wallet starts chosen, and one token in the row `first`. No vault may: a stranger's can delegate to anyone, hoping
 * that they pay for its claim, if only the gas.
 */
export function useBasket(
  rows: readonly Eligibility[],
  { state, isBusy }: Transaction,
  own?: Address,
  first?: Eligibility,
): Basket {
  const drop = useLoadedDrop();
  const [choices, setChoices] = useState<Record<string, Choice>>({});
  const [wasCleared, setWasCleared] = useState(false);
  const clear = useCallback(() => {
    setChoices({});
    setWasCleared(true);
  }, []);
  const isDone = state.phase === "confirmed" && state.sent.isLast;
  useEffect(() => {
    if (isDone) clear();
  }, [isDone, clear]);

  const choiceFor = (row: Eligibility): Choice => ({
    ...(!wasCleared && row === first && { quantity: "1" }),
    ...(!wasCleared && row.vault === own && wholeAirdrop(drop, row)),
    ...choices[keyOf(row)],
  });
  const read = (row: Eligibility): Claim | string | undefined => readChoice(drop, row, choiceFor(row));
  const results = rows.map(read);
  return {
    claims: results.filter((result) => typeof result === "object"),
    hasFault: results.some((result) => typeof result === "string"),
    isLocked: isBusy,
    choiceFor,
    faultIn: (row) => [read(row)].find((result) => typeof result === "string"),
    choose: (row, choice) =>
      setChoices((all) => ({ ...all, [keyOf(row)]: { ...all[keyOf(row)], ...choice } })),
    chooseAll: (some) => setChoices((all) => ({ ...all, ...everythingIn(drop, some, all) })),
    clear,
  };
}

/** The most that a row can take now: the supply goes on falling after its eligibility was read. */
export function mostOf(drop: Drop, row: Eligibility): bigint {
  return min(row.claimable, supplyLeft(drop, drop.stages[row.stage]));
}

function wholeAirdrop(drop: Drop, row: Eligibility): Choice {
  if (traitsOf(findStage(drop, row.stage)).destroys) return {};
  if (!isFungible(drop.standard) || row.price || row.refusal || isUnlimited(row.quota)) return {};
  return {
    quantity: toDecimal(mostOf(drop, row), drop.token.decimals),
    tokenIds: row.gateTokens?.filter(isUsable).map(({ tokenId }) => tokenId),
  };
}

function keyOf({ stage, vault }: Eligibility): string {
  return `${stage}/${vault}`;
}

/** A claim, a fault in words, or nothing chosen. */
function readChoice(
  drop: Drop,
  row: Eligibility,
  { quantity = "", tokenIds = [], recipient }: Choice,
): Claim | string | undefined {
  if (row.refusal) return undefined;
  const usable = tokenIds.filter((id) =>
    row.gateTokens?.some((token) => token.tokenId === id && isUsable(token)),
  );
  try {
    const choice = row.gateTokens
      ? { tokenIds: usable }
      : { quantity: parseAmount(quantity.trim() || "0", drop.token.decimals, "The quantity") };
    const claim = prepareClaim(drop, row, { ...choice, recipient });
    if (claim.quantity > mostOf(drop, row))
      return `At most ${describeQuantity(drop, mostOf(drop, row))} can be claimed here.`;
    return claim.quantity ? claim : undefined;
  } catch (error) {
    return (error as Error).message;
  }
}

/** As much as the rows of one stage may claim, and its supply allows. */
function everythingIn(
  drop: Drop,
  rows: readonly Eligibility[],
  earlier: Record<string, Choice>,
): Record<string, Choice> {
  const stage = drop.stages[rows[0]?.stage ?? 0];
  let left = supplyLeft(drop, stage);
  const entries = rows.map((row): [string, Choice] => {
    const step = row.gateTokens ? (stage?.quota ?? 1n) : stage?.partial === false ? row.quota : 1n;
    const claim = prepareClaim(drop, row, { quantity: (min(row.claimable, left) / step) * step });
    left -= claim.quantity;
    return [
      keyOf(row),
      {
        ...earlier[keyOf(row)],
        quantity: toDecimal(claim.quantity, drop.token.decimals),
        tokenIds: claim.tokenIds,
      },
    ];
  });
  return Object.fromEntries(entries);
}
