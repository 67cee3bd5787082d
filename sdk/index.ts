// The public library. It runs in a browser as well as in Node, and everything here is kept in later releases.
export { type Allowlist, ListMissingError, openAllowlist } from "./allowlist/openAllowlist.ts";
export type { AllowlistProof } from "./allowlist/types.ts";
export type { Call } from "./chain/call.ts";
export { defineDrop } from "./config/defineDrop.ts";
export type { DropConfig } from "./config/schema.ts";
export { grantCall, revokeCall } from "./delegation/calls.ts";
export { findVaults, type Vault } from "./delegation/findVaults.ts";
export { getIncomingDelegations, getOutgoingDelegations } from "./delegation/getDelegations.ts";
export { canonicalRegistry, encodeRights } from "./delegation/registry.ts";
export type { Delegation, Grant } from "./delegation/types.ts";
export { type Claim, claimCall, prepareClaim } from "./drop/claimCall.ts";
export { getDrop } from "./drop/getDrop.ts";
export { type Eligibility, getEligibility } from "./drop/getEligibility.ts";
export { type ClaimRecord, readClaims } from "./drop/readClaims.ts";
export { RefusedError } from "./drop/refusals.ts";
export { sendClaims } from "./drop/sendClaims.ts";
export type { Drop, Refusal, Stage } from "./drop/types.ts";
export { ColdmintError } from "./errors.ts";
export {
  delegateRegistryAbi,
  dropAbi,
  erc20DropAbi,
  erc721DropAbi,
  erc721MirrorDropAbi,
  erc1155DropAbi,
  passesAbi,
} from "./generated/abis.ts";
export { createPass, type PassOptions } from "./pass/createPass.ts";
export { decodePass, encodePass, passLink } from "./pass/encoding.ts";
export { getPassStatus, type PassStatus } from "./pass/getPassStatus.ts";
export {
  getPassEligibility,
  revokeAllPassesCall,
  revokePassCall,
  type SignedClaim,
  signClaim,
  signedClaimsCall,
} from "./pass/redeem.ts";
export { relayClaim } from "./pass/relayClaim.ts";
export type { Pass } from "./pass/types.ts";
