import { contractCall } from "../../chain/call.ts";
import { setAsideIn } from "../../drop/terms.ts";
import type { Drop } from "../../drop/types.ts";
import { dropAbi } from "../../generated/abis.ts";
import { quote } from "../../text.ts";
import type { Change } from "../changes.ts";
import type { OwnerAction } from "../types.ts";

export const PAUSE: OwnerAction = {
  name: "pause",
  isUrgent: true,
  plan: ({ drop }) => ({ changes: pauseChanges(drop, true), ifNothing: "The drop is already paused." }),
};

export const UNPAUSE: OwnerAction = {
  name: "unpause",
  plan: ({ drop }) => ({ changes: pauseChanges(drop, false), ifNothing: "The drop is not paused." }),
};

export function pauseChanges(drop: Drop, paused: boolean): Change[] {
  if (drop.paused === paused) return [];
  const locked = paused ? drop.stages.filter((stage) => setAsideIn(stage, drop.time)) : [];
  return [
    {
      description: paused ? `Pause all claims${locked.length ? " that can be paused" : ""}` : "Resume claims",
      details: locked.map(({ name }) => `${quote(name)} is locked, and goes on`),
      call: contractCall(drop.address, dropAbi, "setPaused", [paused]),
    },
  ];
}
