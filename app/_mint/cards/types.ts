import type { ComponentType } from "react";
import type { Log } from "viem";
import type { ClaimRecord } from "../../../sdk/drop/readClaims.ts";
import type { Claim, Drop, Stage } from "../../../sdk/drop/types.ts";
import type { Manifest } from "../../../sdk/published/manifest.ts";
import type { Viewer } from "../useViewer.ts";

/** What a kind of stage puts on its card. */
export type Card = {
  /** Who may claim what, in a few words each. */
  terms(drop: Drop, stage: Stage, manifest: Manifest): (string | undefined)[];
  /** Shown above the wallets' rows until the stage ends. */
  Details?: ComponentType<{ stage: Stage }>;
  /** What the card says while it waits for the viewer's eligibility. */
  checking?: string;
  /** Shown below the wallets' rows until the stage ends. */
  Extra?: ComponentType<{ stage: Stage; viewer: Viewer }>;
  /** Shown at the checkout for each claim in the stage, before anything is signed. */
  Warning?: ComponentType<{ stage: Stage; claim: Claim }>;
  /** What a claim's receipt adds: a note beside the amount paid, and further facts by their heading. */
  receipt?(
    stage: Stage,
    claim: ClaimRecord,
    logs: Log[],
  ): { paidNote?: string; facts?: Record<string, string> };
};
