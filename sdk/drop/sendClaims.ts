import type { Hex } from "viem";
import { ColdmintError } from "../errors.ts";
import { callWithPass, requireWithinPass } from "../pass/redeem.ts";
import type { Pass } from "../pass/types.ts";
import type { Claim } from "./claimCall.ts";
import { claimSteps } from "./claimSteps.ts";
import { type ClaimRecord, readClaims } from "./readClaims.ts";
import { type Signer, sendCall } from "./sendCall.ts";
import type { Drop } from "./types.ts";

/** With a `pass`, there is one claim, and the pass stands for its vault. */
type ClaimsToSend = {
  drop: Drop;
  claims: readonly Claim[];
  pass?: Pass;
  /** Called before each transaction. `label` names an approval of tokens that the claim destroys. */
  onStep?: (purpose: "resetApproval" | "approve" | "claim", label?: string) => void;
  onSent?: (hash: Hex) => void;
};

/** Makes claims in one transaction, after approving exactly the price in a currency, and what a burn destroys. A claim through a World takes two of its own. */
export async function sendClaims(
  signer: Signer,
  { drop, claims, pass, onStep, onSent }: ClaimsToSend,
): Promise<{ transaction: Hex; claims: ClaimRecord[] }> {
  if (pass && claims[0]) await requireWithinPass(signer, drop, pass, claims[0]);
  const bySignature = pass && (await callWithPass(drop, pass, claims));
  const made: ClaimRecord[] = [];
  for (const { purpose, label, call } of await claimSteps(signer, {
    drop,
    caller: signer.account.address,
    claims,
    bySignature,
  })) {
    onStep?.(purpose, label);
    made.push(...readClaims(drop, (await sendCall(signer, drop, call, onSent)).logs));
  }
  if (!made[0])
    throw new ColdmintError(
      "The transaction went through, but claimed nothing. Check the wallet's activity.",
    );
  return { transaction: made[0].transaction, claims: made };
}
