import type { StageKind } from "../drop/types.ts";
import { allowlistClaims } from "./allowlist/claim.ts";
import { auctionClaims } from "./auction/claim.ts";
import { burnClaims } from "./burn/claim.ts";
import { gatedClaims } from "./gated/claim.ts";
import { publicClaims } from "./public/claim.ts";
import { ruleClaims } from "./rule/claim.ts";
import type { StageClaims } from "./types.ts";

const CLAIMS: Record<StageKind, StageClaims> = {
  allowlist: allowlistClaims,
  gated: gatedClaims,
  public: publicClaims,
  burn: burnClaims,
  auction: auctionClaims,
  rule: ruleClaims,
};

export function claimsOf({ kind }: { kind: StageKind }): StageClaims {
  return CLAIMS[kind];
}
