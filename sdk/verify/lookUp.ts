// Asks a verifier whether it has a contract's source. Nothing is submitted.

import type { Address, Chain } from "viem";
import { isLocalChain } from "../chain/local.ts";
import { ColdmintError } from "../errors.ts";
import { sleep } from "../wait.ts";
import { option } from "../wording.ts";
import { ETHERSCAN_API } from "./etherscan.ts";
import { fetchJson } from "./fetchJson.ts";
import { SOURCIFY_API } from "./sourcify.ts";
import type { VerifierChoice } from "./types.ts";

/** `unknown` is the reason why the verifier gave no answer. */
type SourceStatus = { isVerified: boolean } | { unknown: string };
export type LookUp = { id: string; name: string; has(address: Address): Promise<SourceStatus> };

const RETRY_DELAYS_MS = [400, 1200];

/** The look-up for the chosen verifier or, if none was chosen, for all that are known for the chain. */
export function lookUpsFor(chain: Chain, { verifier, verifierUrl, keys = {} }: VerifierChoice): LookUp[] {
  if (!verifierUrl && isLocalChain(chain.id)) return [];
  const blockscout = verifierUrl ?? blockscoutApiOf(chain);
  const all: LookUp[] = [
    {
      id: "etherscan",
      name: "Etherscan",
      has: async (address) =>
        verifierUrl || keys.etherscan
          ? askExplorer(verifierUrl ?? ETHERSCAN_API, chain.id, address, keys.etherscan)
          : { unknown: `it needs ${option("keys.etherscan")}` },
    },
    {
      id: "sourcify",
      name: "Sourcify",
      has: (address) => askSourcify(verifierUrl ?? SOURCIFY_API, chain.id, address),
    },
  ];
  if (blockscout)
    all.push({
      id: "blockscout",
      name: "Blockscout",
      has: (address) => askExplorer(blockscout, chain.id, address, keys.blockscout),
    });
  const chosen = verifier ?? (verifierUrl && "etherscan");
  return all.filter(({ id }) => !chosen || id === chosen);
}

export function blockscoutApiOf({ blockExplorers = {} as never }: Chain): string | undefined {
  const isBlockscout = ({ name, url }: { name: string; url: string }): boolean =>
    /blockscout/i.test(name + url) || /^explorer$/i.test(name);
  return Object.values(blockExplorers).find(isBlockscout)?.url.replace(/\/?$/, "/api");
}

function askExplorer(api: string, chainId: number, address: Address, apikey?: string): Promise<SourceStatus> {
  const url = new URL(api);
  const query = { chainid: String(chainId), module: "contract", action: "getsourcecode", address, apikey };
  for (const [key, value] of Object.entries(query)) if (value) url.searchParams.set(key, value);
  return askWithRetries<{ status?: string; message?: string; result?: unknown }>(
    url,
    ({ status, message, result }) => {
      if (status === "1" && Array.isArray(result) && result[0]) return { isVerified: !!result[0].SourceCode };
      const said = String(result ?? message ?? "nothing");
      if (/source code not verified/i.test(said)) return { isVerified: false };
      if (/rate limit/i.test(said)) return { wait: "its rate limit was reached" };
      return { unknown: `it answered ${(apikey ? said.replaceAll(apikey, "<key>") : said).slice(0, 100)}` };
    },
  );
}

function askSourcify(api: string, chainId: number, address: Address): Promise<SourceStatus> {
  const url = new URL(`${api.replace(/\/$/, "")}/v2/contract/${chainId}/${address}`);
  return askWithRetries<{ match?: string | null; message?: string }>(url, ({ match, message = "nothing" }) =>
    match === undefined
      ? { unknown: `it answered ${String(message).slice(0, 100)}` }
      : { isVerified: !!match },
  );
}

async function askWithRetries<T>(
  url: URL,
  read: (body: T) => SourceStatus | { wait: string },
): Promise<SourceStatus> {
  for (let attempt = 0; ; attempt++) {
    const answer = await fetchJson<T>("The verifier", url).then(
      (reply) => ("wait" in reply ? reply : read(reply.body)),
      (error: unknown) => {
        if (!(error instanceof ColdmintError)) throw error;
        return { unknown: "its reply was not JSON" };
      },
    );
    if (!("wait" in answer)) return answer;
    const delay = RETRY_DELAYS_MS[attempt];
    if (delay === undefined) return { unknown: answer.wait };
    await sleep(delay);
  }
}
