import type { Drop, Stage, StageKind } from "../drop/types.ts";
import { auctionEscrow } from "./auction/escrow.ts";
import type { LoggedCall, StageEscrow } from "./types.ts";

const ESCROWS: Partial<Record<StageKind, StageEscrow>> = { auction: auctionEscrow };

/** Returns undefined for a kind whose payments go straight to the drop. */
export function escrowOf({ kind }: { kind: StageKind }): StageEscrow | undefined {
  return ESCROWS[kind];
}

/** The proceeds that the drop's stages still hold in escrow, each with the call that moves it into the drop. */
export function settlementsOf(drop: Drop): (LoggedCall & { stage: Stage; amount: bigint })[] {
  return drop.stages.flatMap((stage) => {
    const settlement = escrowOf(stage)?.settle(drop, stage);
    return settlement?.amount ? { stage, ...settlement } : [];
  });
}
