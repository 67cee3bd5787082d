import type { Hex } from "viem";
import { ColdmintError } from "../errors.ts";
import type { Claim } from "./claimCall.ts";
import { claimSteps } from "./claimSteps.ts";
import { type ClaimRecord, readClaims } from "./readClaims.ts";
import { type Signer, sendCall } from "./sendCall.ts";
import type { Drop } from "./types.ts";

/** Makes claims in one transaction, after an approval of the exact price if the drop has a currency. */
export async function sendClaims(
  signer: Signer,
  { drop, claims, onSent }: { drop: Drop; claims: readonly Claim[]; onSent?: (hash: Hex) => void },
): Promise<{ transaction: Hex; claims: ClaimRecord[] }> {
  let made: ClaimRecord[] = [];
  for (const { call } of await claimSteps(signer, { drop, caller: signer.account.address, claims })) {
    made = readClaims(drop, (await sendCall(signer, drop, call, onSent)).logs);
  }
  if (!made[0])
    throw new ColdmintError(
      "The transaction went through, but claimed nothing. Check the wallet's activity.",
    );
  return { transaction: made[0].transaction, claims: made };
}
