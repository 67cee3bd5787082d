import type { Hex } from "viem";
import { claimedLog } from "../drop/claimedLog.ts";
import { type ClaimRecord, readClaims } from "../drop/readClaims.ts";
import { sendCall } from "../drop/sendCall.ts";
import type { Drop } from "../drop/types.ts";
import { ColdmintError } from "../errors.ts";
import { lastOf, type Pass } from "../pass/types.ts";
import type { Signer } from "../transaction/types.ts";
import type { Claim } from "./claimCall.ts";
import { claimSteps, describeClaimStep } from "./claimSteps.ts";
import { callWithPass, requireWithinPass } from "./redeem.ts";

/** With a `pass` there must be exactly one claim, which the pass authorises for its vault. */
type ClaimsToSend = {
  drop: Drop;
  claims: readonly Claim[];
  pass?: Pass;
  /** Called before each transaction. `label` describes any approval that is not of the price. */
  onStep?: (purpose: "resetApproval" | "approve" | "claim", label?: string) => void;
  onSent?: (hash: Hex) => void;
};

/**
 * Approves exactly the price in an ERC-20 currency, and any tokens that the claims destroy. It then makes the claims in
 * one transaction. A claim that reaches the drop through another contract takes transactions of its own.
 */
export async function sendClaims(
  signer: Signer,
  { drop, claims, pass, onStep, onSent }: ClaimsToSend,
): Promise<{ transaction: Hex; claims: ClaimRecord[] }> {
  if (pass && claims[0]) await requireWithinPass(signer, drop, pass, claims[0]);
  const bySignature = pass && (await callWithPass(drop, pass, claims));
  const made: ClaimRecord[] = [];
  const caller = signer.account.address;
  const holder = pass ? lastOf(pass).delegate : caller;
  for (const step of await claimSteps(signer, { drop, caller, claims, bySignature })) {
    onStep?.(step.purpose, step.label);
    const { logs } = await sendCall(signer, drop, step.call, {
      label: describeClaimStep(drop, step),
      expectedLog: step.claims && (step.expectedLog ?? claimedLog(drop, holder)),
      onSent,
    });
    made.push(...readClaims(drop, logs));
  }
  if (!made[0])
    throw new ColdmintError(
      "The transaction went through, but claimed nothing. Check the wallet's activity.",
      { code: "NothingWasClaimed" },
    );
  return { transaction: made[0].transaction, claims: made };
}
