import type { Address, Chain } from "viem";
import { isLocalChain } from "../chain/local.ts";
import type { Drop } from "../drop/types.ts";
import { ColdmintError } from "../errors.ts";
import type { Store } from "../project/record.ts";
import type { DeployedRecord } from "../project/workspace.ts";
import type { Reporter } from "../reporter.ts";
import { option } from "../wording.ts";
import { ETHERSCAN_API, etherscanVerifier } from "./etherscan.ts";
import { blockscoutApiOf } from "./lookUp.ts";
import { publishSource } from "./publishSource.ts";
import { SOURCIFY_API, sourcifyVerifier } from "./sourcify.ts";
import { findMissingSource, ruleSubmissionsOf, submissionsOf } from "./submissions.ts";
import type { Outcome, Verifier, VerifierChoice } from "./types.ts";

export type Verification = {
  contracts: { address: Address; name: string; outcome: Outcome }[];
  /** If the drop is a clone: the contract whose source an explorer shows for it. */
  cloneOf?: Address;
};

/** Publishes the source of every contract of a deployment. */
export async function verifyDrop(
  verifier: Verifier,
  { store, record, drop }: { store: Store; record: DeployedRecord; drop: Drop },
  reporter: Reporter,
): Promise<Verification> {
  const contracts: Verification["contracts"] = [];
  const recorded = await submissionsOf(store, record, drop);
  for (const submission of [...recorded, ...(await ruleSubmissionsOf(record.chainId, drop, recorded))]) {
    const { address, contractName } = submission;
    reporter.note(`Submitting ${address} to ${verifier.name}…`);
    const outcome = await publishSource(verifier, submission, reporter);
    contracts.push({ address, name: contractName.replace(/.*:/, ""), outcome });
  }
  const missingSource = findMissingSource(record);
  if (missingSource) throw new ColdmintError(missingSource.message, { code: missingSource.code });
  return { contracts, cloneOf: record.drop.form === "clone" ? contracts[0]?.address : undefined };
}

/** The verifier to submit to, which is Etherscan by default. */
export function chooseVerifier(chain: Chain, { verifier, verifierUrl, keys = {} }: VerifierChoice): Verifier {
  if (!verifierUrl && isLocalChain(chain.id))
    throw new ColdmintError(
      `No public verifier knows a local chain. Deploy to a public chain, or pass ${option("verifierUrl")}.`,
      { code: "VerifierForLocalChain", option: "verifierUrl" },
    );
  if (verifier === "sourcify") return sourcifyVerifier(verifierUrl ?? SOURCIFY_API);
  if (verifier === "blockscout") {
    const api = verifierUrl ?? blockscoutApiOf(chain);
    if (!api)
      throw new ColdmintError(
        `Coldmint knows no Blockscout for ${chain.name}. Pass its API, <explorer>/api, with ${option("verifierUrl")}.`,
        { code: "BlockscoutUnknown", values: { chain: chain.name }, option: "verifierUrl" },
      );
    return etherscanVerifier("Blockscout", api, keys.blockscout);
  }
  if (!keys.etherscan && !verifierUrl)
    throw new ColdmintError(
      `Etherscan needs an API key. Set ${option("keys.etherscan")}, or use ${option("verifier", "sourcify")}, which needs none.`,
      { code: "EtherscanKeyMissing", option: "keys.etherscan" },
    );
  return etherscanVerifier("Etherscan", verifierUrl ?? ETHERSCAN_API, keys.etherscan);
}
