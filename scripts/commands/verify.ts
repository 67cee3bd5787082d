import type { Chain } from "viem";
import { isLocalChain } from "../../sdk/chain/local.ts";
import { ColdmintError } from "../../sdk/errors.ts";
import { openDeployment } from "../../sdk/project/workspace.ts";
import { ETHERSCAN_API, etherscanVerifier } from "../../sdk/verify/etherscan.ts";
import { blockscoutApiOf } from "../../sdk/verify/lookUp.ts";
import {
  findMissingSource,
  publishSource,
  ruleSubmissionsOf,
  submissionsOf,
} from "../../sdk/verify/publishSource.ts";
import { SOURCIFY_API, sourcifyVerifier } from "../../sdk/verify/sourcify.ts";
import type { Outcome, Verifier } from "../../sdk/verify/types.ts";
import { type ChainOptions, workspaceFor } from "../support/chainAccess.ts";
import { UsageError } from "../support/reportFailure.ts";
import { printResult, terminal } from "../support/terminal.ts";

type Options = ChainOptions & { verifier: "etherscan" | "blockscout" | "sourcify"; verifierUrl?: string };

export async function run(options: Options): Promise<void> {
  const workspace = await workspaceFor(options);
  const { chain } = workspace.client;
  const { record, drop } = await openDeployment(workspace);
  const verifier = chooseVerifier(options, chain);

  const contracts: { address: string; name: string; outcome: Outcome }[] = [];
  const recorded = submissionsOf(workspace.store, record, drop);
  for (const submission of [...recorded, ...(await ruleSubmissionsOf(chain.id, drop, recorded))]) {
    const { address, contractName } = submission;
    terminal.note(`Submitting ${address} to ${verifier.name}…`);
    const outcome = await publishSource(verifier, submission, terminal);
    contracts.push({ address, name: contractName.replace(/.*:/, ""), outcome });
  }
  const missingSource = findMissingSource(record);
  if (missingSource) throw new ColdmintError(missingSource);
  const cloneOf = record.drop.form === "clone" ? contracts[0]?.address : undefined;
  printResult(options, { verifier: options.verifier, contracts, cloneOf }, [
    ...contracts.map(
      ({ address, name, outcome }) => `${address} is ${outcome} on ${verifier.name}: ${name}.`,
    ),
    cloneOf &&
      `The drop, ${drop.address}, is an EIP-1167 clone of ${cloneOf}. An explorer shows that source and ABI for it.`,
  ]);
}

function chooseVerifier({ verifier, verifierUrl }: Options, chain: Chain): Verifier {
  if (verifierUrl !== undefined && !(/^https?:\/\//i.test(verifierUrl) && URL.canParse(verifierUrl))) {
    throw new UsageError("--verifier-url must start with https:// or http://.");
  }
  if (!verifierUrl && isLocalChain(chain.id))
    throw new ColdmintError(
      "No public verifier knows a local chain. Deploy to a public one, or pass --verifier-url.",
    );
  if (verifier === "sourcify") return sourcifyVerifier(verifierUrl ?? SOURCIFY_API);
  if (verifier === "blockscout") {
    const api = verifierUrl ?? blockscoutApiOf(chain);
    if (!api)
      throw new ColdmintError(
        `Coldmint knows no Blockscout for ${chain.name}. Pass its API, <explorer>/api, with --verifier-url.`,
      );
    return etherscanVerifier("Blockscout", api, process.env.BLOCKSCOUT_API_KEY?.trim());
  }
  const apiKey = process.env.ETHERSCAN_API_KEY?.trim();
  if (!apiKey && !verifierUrl)
    throw new ColdmintError(
      "Etherscan needs a key. Set ETHERSCAN_API_KEY, or use --verifier sourcify, which needs none.",
    );
  return etherscanVerifier("Etherscan", verifierUrl ?? ETHERSCAN_API, apiKey);
}
