import { type Client, zeroAddress } from "viem";
import type { Allowlist } from "../allowlist/openAllowlist.ts";
import { min } from "../amounts.ts";
import { type ContractCall, contractCall } from "../chain/call.ts";
import { RefusedError, refusal } from "../drop/refusals.ts";
import type { Drop, Refusal } from "../drop/types.ts";
import { ColdmintError } from "../errors.ts";
import { dropAbi, passesAbi } from "../generated/abis.ts";
import { type Bounds, describeStages } from "../pass/bounds.ts";
import { getPassStatus } from "../pass/getPassStatus.ts";
import { lastOf, type Pass } from "../pass/types.ts";
import { isUsable } from "../stages/gated/isUsable.ts";
import { findStage } from "../stages/liveStages.ts";
import { traitsOf } from "../stages/traits.ts";
import { type Claim, coinDue } from "./claimCall.ts";
import { type Eligibility, getEligibility } from "./getEligibility.ts";
import { signClaim, signedClaimsCall } from "./signClaim.ts";

/** Returns what a pass may claim in a stage: the vault's own eligibility, limited by the pass's bounds. */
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
  const { hash, bounds, quantityLeft, refusal: refused } = await getPassStatus(client, { drop, pass });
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
    ? refusal(drop, "GateTokenUsed", BigInt(stage.number))
    : refusal(drop, "GateTokenNotInVault", bounds.vault);
  const empty = inGateTokens ? refusal(drop, "PassQuantityExceeded", hash, step, quantityLeft) : noGateToken;
  return {
    ...own,
    gateTokens,
    claimable: reason ? 0n : claimable,
    refusal: reason ?? (claimable ? undefined : empty),
  };
}

/**
 * Throws if a claim exceeds a pass's bounds, before anyone pays for an approval. Only caveats are left for the
 * contract to check.
 */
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

/**
 * The transaction that claims with a pass. For an invitation, its own key signs the claim, so that any wallet can
 * send it.
 */
export async function callWithPass(
  drop: Drop,
  pass: Pass,
  [claim, other]: readonly Claim[],
): Promise<ContractCall> {
  if (!claim || other)
    throw new ColdmintError("A pass makes one claim at a time.", { code: "PassMakesOneClaim" });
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

/** The transaction that revokes a pass and all passes derived from it. Its issuer or the vault can send it. */
export function revokePassCall(drop: Drop, pass: Pass): ContractCall {
  const parent = pass.links.at(-2)?.pass;
  return contractCall(drop.passes, passesAbi, "revoke", [[...(parent ? [parent] : []), lastOf(pass)]]);
}

/** The transaction that revokes every pass that its sender has signed for this drop. */
export function revokeAllPassesCall(drop: Drop): ContractCall {
  return contractCall(drop.passes, passesAbi, "revokeAll", []);
}

function wrongStage(drop: Drop, bounds: Bounds): Refusal {
  const { reason, message } = refusal(drop, "PassExcludesStage");
  return {
    reason,
    message: `${message} It works in ${describeStages(drop, bounds)}.`,
    values: { stages: bounds.stages },
  };
}
