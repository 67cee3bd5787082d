import { webUrl } from "../../sdk/published/mediaUrl.ts";
import type { VerifierChoice } from "../../sdk/verify/types.ts";
import { UsageError } from "./reportFailure.ts";

/** The verifier that the flags name, with the API keys from the environment. */
export function verifierChoiceOf({ verifier, verifierUrl }: VerifierChoice): VerifierChoice {
  if (verifierUrl !== undefined && !(webUrl(verifierUrl) && URL.canParse(verifierUrl)))
    throw new UsageError("--verifier-url must start with https:// or http://.");
  const keys = {
    etherscan: process.env.ETHERSCAN_API_KEY?.trim(),
    blockscout: process.env.BLOCKSCOUT_API_KEY?.trim(),
  };
  return { verifier, verifierUrl, keys };
}
