// The public library. It runs in a browser as well as in Node, and everything here is kept in later releases.
export { type Allowlist, ListMissingError, openAllowlist } from "./allowlist/openAllowlist.ts";
export type { AllowlistProof } from "./allowlist/types.ts";
export type { Call } from "./chain/call.ts";
export { type Claim, claimCall, prepareClaim } from "./claim/claimCall.ts";
export { type Eligibility, getEligibility } from "./claim/getEligibility.ts";
export { getPassEligibility, revokeAllPassesCall, revokePassCall } from "./claim/redeem.ts";
export { relayClaim } from "./claim/relayClaim.ts";
export { sendClaims } from "./claim/sendClaims.ts";
export { type SignedClaim, signClaim, signedClaimsCall } from "./claim/signClaim.ts";
export { defineDrop } from "./config/defineDrop.ts";
export type { DropConfig } from "./config/schema.ts";
export { grantCall, revokeCall } from "./delegation/calls.ts";
export { getIncomingDelegations, getOutgoingDelegations } from "./delegation/getDelegations.ts";
export { canonicalRegistry, encodeRights } from "./delegation/registry.ts";
export type { Delegation, Grant } from "./delegation/types.ts";
export { type ClaimRecord, readClaims } from "./drop/readClaims.ts";
export { RefusedError } from "./drop/refusals.ts";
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
export type { Pass } from "./pass/types.ts";
export { findVaults, type Vault } from "./read/findVaults.ts";
export { getDrop } from "./read/getDrop.ts";
