// If a drop burns its own tokens for new ones, each new token can be burned again. Burning frees no supply, so with
// terms that lose nothing on the way, one holder can use up all of it.
import type { Burn, StageSettings } from "../../drop/types.ts";
import type { Problem } from "../../errors.ts";
import { quote } from "../../text.ts";
import type { DropTerms } from "../types.ts";

/** Ratios are multiplied as floating-point numbers, which may fall just short of an exact 1. */
const NO_LOSS = 1 - 1e-9;

export function findFreeLoop(stage: StageSettings, { stages, token }: DropTerms): Problem[] {
  const isFreeSwap = ({ burn, price }: StageSettings): boolean => burn?.collection === token && !price;
  if (!isFreeSwap(stage)) return [];
  const swaps = stages.filter((other) => isFreeSwap(other) && overlap(stage, other));
  if (mostReturned(stage, swaps) < NO_LOSS) return [];
  return [
    {
      code: "BurnRepeatsWithoutLoss",
      field: "perBurn",
      values: { stage: stage.name },
      message: `What the stage ${quote(stage.name)} yields can be burned again and again without loss, so one holder could use up the whole supply. Make it yield fewer tokens than it burns, or give it a price.`,
    },
  ];
}

/** The most that a holder gets back of each token that `first` burns, by any further swaps. */
function mostReturned(first: StageSettings, swaps: StageSettings[]): number {
  const held = new Map([[first.tokenId, ratioOf(first)]]);
  // No chain of different swaps is longer than the number of swaps.
  for (let length = 1; length < swaps.length; length++)
    for (const swap of swaps) {
      const yielded = (held.get(editionBurnedBy(swap)) ?? 0) * ratioOf(swap);
      if (yielded > (held.get(swap.tokenId) ?? 0)) held.set(swap.tokenId, yielded);
    }
  return held.get(editionBurnedBy(first)) ?? 0;
}

/** An ERC-721 counts as the single edition 0, as it does in a stage's `tokenId`. */
function editionBurnedBy({ burn }: StageSettings): bigint {
  return burn?.tokenId ?? 0n;
}

function ratioOf({ quota, burn }: StageSettings): number {
  return Number(quota) / Number((burn as Burn).amount);
}

function overlap(a: StageSettings, b: StageSettings): boolean {
  return (!a.end || b.start < a.end) && (!b.end || a.start < b.end);
}
