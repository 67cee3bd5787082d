import { RefusedError } from "../drop/refusals.ts";
import { describeHold } from "./terms.ts";
import type { Signed, Terms } from "./types.ts";

export function notSigned({ signer }: Signed): RefusedError {
  const message = `The signature is not that of ${signer}, for this sign-up. A contract wallet must sign on the chain where the vault holds its tokens.`;
  return new RefusedError(
    { reason: "InvalidSignature", message, values: { signer } },
    { code: "EntrySignatureInvalid" },
  );
}

export function notDelegated({ vault, signer }: Signed, where: string): RefusedError {
  const message = `${vault} has not delegated what it holds to ${signer}, on ${where}. Delegate there first, or sign with the vault.`;
  return new RefusedError(
    { reason: "NotDelegated", message, values: { vault, signer, where } },
    { code: "EntryNotDelegated" },
  );
}

export function holdsTooLittle({ holds }: Terms, { vault }: Signed): RefusedError {
  const message = `${vault} holds too little. It needs ${holds.map(describeHold).join(", or ")}.`;
  return new RefusedError({ reason: "HoldsTooLittle", message, values: { vault, holds } });
}
