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
  /** Whether any row holds an invalid choice. */
  hasFault: boolean;
  isLocked: boolean;
  choiceFor(row: Eligibility): Choice;
  faultIn(row: Eligibility): string | undefined;
  choose(row: Eligibility, choice: Choice): void;
  chooseAll(rows: readonly Eligibility[]): void;
  clear(): void;
};

/**
 * Holds the visitor's choices. Only two things are selected by default: a free airdrop to the `own` wallet, and one
 * token in the row `first`. A vault never is, because a stranger's vault can delegate to anyone in the hope that they
 * pay for its claim or its gas.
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

/** The most that a row can claim now. The supply may have fallen since its eligibility was read. */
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

/** Returns the row's claim, or a message if the choice is invalid, or undefined if nothing is chosen. */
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

/** Chooses as much as the rows of one stage may claim, within the stage's supply. */
function everythingIn(
  drop: Drop,
  rows: readonly Eligibility[],
  earlier: Record<string, Choice>,
): Record<string, Choice> {
  const stage = drop.stages[rows[0]?.stage ?? 0];
  let left = supplyLeft(drop, stage);
  const entries = rows.map((row): [string, Choice] => {
    const step = row.gateTokens ? (stage?.quota ?? 1n) : stage?.partial === false ? row.quota : 1n;
    const most = min(row.claimable, left);
    // Where nothing sets a limit, there is no "all", so one token is chosen.
    const quantity = isUnlimited(most) ? 10n ** BigInt(drop.token.decimals) : (most / step) * step;
    const claim = prepareClaim(drop, row, { quantity });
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
