import {
  type Address,
  bytesToBigInt,
  type Client,
  type Hex,
  isErc6492Signature,
  type TypedDataDefinition,
  zeroAddress,
  zeroHash,
} from "viem";
import type { Allowlist } from "../allowlist/openAllowlist.ts";
import { min, sum } from "../amounts.ts";
import { type ContractCall, contractCall } from "../chain/call.ts";
import { RefusedError, refusal } from "../drop/refusals.ts";
import type { Drop, Refusal } from "../drop/types.ts";
import { ColdmintError } from "../errors.ts";
import { dropAbi, passesAbi } from "../generated/abis.ts";
import { type Bounds, describeStages } from "../pass/bounds.ts";
import { getPassStatus } from "../pass/getPassStatus.ts";
import { hashPass, signableOrder } from "../pass/signable.ts";
import { lastOf, type Order, type Pass, type PassLink } from "../pass/types.ts";
import { UndeployedWalletError } from "../pass/undeployed.ts";
import { isUsable } from "../stages/gated/isUsable.ts";
import { findStage } from "../stages/liveStages.ts";
import { traitsOf } from "../stages/traits.ts";
import { type Claim, costOf } from "./claimCall.ts";
import { type Eligibility, getEligibility } from "./getEligibility.ts";

/** A claim that anyone may submit, and nobody can change. */
export type SignedClaim = {
  claim: Claim;
  passes: PassLink[];
  nonce: bigint;
  deadline: bigint;
  signature: Hex;
};

/** Long enough for a relay to replace a stuck transaction. */
const ORDER_SECONDS = 3600;

/** What a pass may claim in a stage: the vault's own eligibility, within the pass's bounds. */
export async function getPassEligibility(
  client: Client,
  {
    drop,
    pass,
    stage: wanted,
    list,
    tokenIds,
  }: { drop: Drop; pass: Pass; stage: string | number; list?: Allowlist; tokenIds?: readonly bigint[] },
): Promise<Eligibility> {
  const stage = findStage(drop, wanted);
  const { bounds, quantityLeft, refusal: refused } = await getPassStatus(client, { drop, pass });
  const [own] = (await getEligibility(client, {
    drop,
    stage: stage.number,
    caller: bounds.vault,
    list,
    tokenIds: bounds.gateTokenIds ?? tokenIds,
  })) as [Eligibility];

  const gateTokens = own.gateTokens?.filter(({ tokenId }) => bounds.gateTokenIds?.includes(tokenId) ?? true);
  const step = gateTokens ? stage.quota : stage.partial === false ? own.quota : 1n;
  const inGateTokens = gateTokens ? BigInt(gateTokens.filter(isUsable).length) * step : own.claimable;
  const claimable = step && (min(own.claimable, quantityLeft, inGateTokens) / step) * step;
  const isInStages = traitsOf(stage).hasVaults && bounds.stages.includes(BigInt(stage.number));
  const reason = refused ?? (isInStages ? own.refusal : wrongStage(drop, bounds));
  const noGateToken = gateTokens?.length
    ? refusal(drop, "GateTokenUsed", 0n)
    : refusal(drop, "GateTokenNotInVault", bounds.vault);
  const empty = inGateTokens
    ? refusal(drop, "PassQuantityExceeded", zeroHash, step, quantityLeft)
    : noGateToken;
  return {
    ...own,
    gateTokens,
    claimable: reason ? 0n : claimable,
    refusal: reason ?? (claimable ? undefined : empty),
  };
}

/** Throws if a claim lies outside a pass, before anyone pays for an approval. Only caveats are left to the chain. */
export async function requireWithinPass(client: Client, drop: Drop, pass: Pass, claim: Claim): Promise<void> {
  const { hash, bounds, quantityLeft, refusal: standing } = await getPassStatus(client, { drop, pass });
  const strayId = claim.tokenIds.find((id) => bounds.gateTokenIds && !bounds.gateTokenIds.includes(id));
  const refused = [
    standing,
    !bounds.stages.includes(BigInt(claim.stage)) && wrongStage(drop, bounds),
    claim.quantity > quantityLeft &&
      refusal(drop, "PassQuantityExceeded", hash, claim.quantity, quantityLeft),
    bounds.recipient &&
      bounds.recipient !== claim.recipient &&
      refusal(drop, "PassExcludesRecipient", hash, claim.recipient),
    strayId !== undefined && refusal(drop, "PassExcludesGateToken", hash, strayId),
  ].find(Boolean);
  if (refused) throw new RefusedError(refused);
}

/** The transaction with which a pass's holder claims. An invitation's key signs, so that any wallet can send it. */
export async function callWithPass(
  drop: Drop,
  pass: Pass,
  [claim, other]: readonly Claim[],
): Promise<ContractCall> {
  if (!claim || other) throw new ColdmintError("A pass makes one claim at a time.");
  if (pass.inviteKey)
    return signedClaimsCall(drop, [await signClaim({ drop, chainId: pass.chainId, claim, pass })]);
  // Zero means the vault too, and costs less to send and to check.
  const recipient = claim.recipient === claim.vault ? zeroAddress : claim.recipient;
  return contractCall(
    drop.address,
    dropAbi,
    "claimWithPass",
    [{ ...claim, stage: BigInt(claim.stage), recipient }, pass.links],
    coinDue(drop, [claim]),
  );
}

/** Signs a claim as its vault, or as the holder of `pass`. `sign` asks that wallet; an invitation needs none. */
export async function signClaim(
  { drop, chainId, claim, pass }: { drop: Drop; chainId: number; claim: Claim; pass?: Pass },
  sign?: (typedData: TypedDataDefinition) => Promise<Hex>,
): Promise<SignedClaim> {
  const nonce = bytesToBigInt(crypto.getRandomValues(new Uint8Array(8)));
  const unsigned = {
    claim,
    passes: pass?.links ?? [],
    nonce,
    deadline: BigInt(Math.max(drop.time, Math.floor(Date.now() / 1000)) + ORDER_SECONDS),
  };
  const typedData = signableOrder({ chainId, drop: drop.address }, orderOf(unsigned));
  const signature = pass?.inviteKey
    ? await (await import("./signAsInvitation.ts")).signAsInvitation(pass.inviteKey, typedData)
    : await sign?.(typedData);
  if (!signature)
    throw new ColdmintError("This claim needs a wallet's signature. Pass a function that asks for it.");
  if (isErc6492Signature(signature)) throw new UndeployedWalletError("claim");
  return { ...unsigned, signature };
}

export function orderOf({ claim, passes, nonce, deadline }: Omit<SignedClaim, "signature">): Order {
  const { vault, stage, quantity, recipient, tokenIds } = claim;
  const last = passes.at(-1);
  return {
    vault,
    stage: BigInt(stage),
    quantity,
    recipient,
    gateTokenIds: tokenIds,
    pass: last ? hashPass(last.pass) : zeroHash,
    nonce,
    deadline,
  };
}

export function signerOf({ claim, passes }: SignedClaim): Address {
  return passes.at(-1)?.pass.delegate ?? claim.vault;
}

/** The transaction with which anyone submits signed claims, and pays for them. */
export function signedClaimsCall(drop: Drop, signed: readonly SignedClaim[]): ContractCall {
  const encoded = signed.map((one) => ({ ...one, claim: { ...one.claim, stage: BigInt(one.claim.stage) } }));
  return contractCall(
    drop.address,
    dropAbi,
    "claimSigned",
    [encoded],
    sum(signed.map(({ claim }) => coinDue(drop, [claim]))),
  );
}

/** The transaction with which its issuer, or the vault, ends a pass and all below it. */
export function revokePassCall(drop: Drop, pass: Pass): ContractCall {
  const parent = pass.links.at(-2)?.pass;
  return contractCall(drop.passes, passesAbi, "revoke", [[...(parent ? [parent] : []), lastOf(pass)]]);
}

/** The transaction that ends every pass that its sender has signed for this drop. */
export function revokeAllPassesCall(drop: Drop): ContractCall {
  return contractCall(drop.passes, passesAbi, "revokeAll", []);
}

function wrongStage(drop: Drop, bounds: Bounds): Refusal {
  const { reason, message } = refusal(drop, "PassExcludesStage");
  return { reason, message: `${message} It works in ${describeStages(drop, bounds)}.` };
}

function coinDue(drop: Drop, claims: readonly Claim[]): bigint {
  return drop.currency.address ? 0n : costOf(claims);
}
