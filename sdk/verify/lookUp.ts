// Asks a verifier whether it has a contract's source. Nothing is submitted.
import { setTimeout as sleep } from "node:timers/promises";
import type { Address, Chain } from "viem";
import { isLocalChain } from "../chain/local.ts";
import { ColdmintError } from "../errors.ts";
import { ask } from "./ask.ts";
import { ETHERSCAN_API } from "./etherscan.ts";
import { SOURCIFY_API } from "./sourcify.ts";

export type VerifierChoice = {
  verifier?: "etherscan" | "blockscout" | "sourcify";
  verifierUrl?: string;
  keys?: { etherscan?: string; blockscout?: string };
};

/** `unknown` says why the verifier did not tell. */
type Verdict = { isVerified: boolean } | { unknown: string };
export type LookUp = { id: string; name: string; has(address: Address): Promise<Verdict> };

const RETRY_PAUSES_MS = [400, 1200];

/** The chosen verifier, or else all that are known for the chain. */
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
          : { unknown: "it needs ETHERSCAN_API_KEY" },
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

function askExplorer(api: string, chainId: number, address: Address, apikey?: string): Promise<Verdict> {
  const url = new URL(api);
  const query = { chainid: String(chainId), module: "contract", action: "getsourcecode", address, apikey };
  for (const [key, value] of Object.entries(query)) if (value) url.searchParams.set(key, value);
  return askPatiently<{ status?: string; message?: string; result?: unknown }>(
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

function askSourcify(api: string, chainId: number, address: Address): Promise<Verdict> {
  const url = new URL(`${api.replace(/\/$/, "")}/v2/contract/${chainId}/${address}`);
  return askPatiently<{ match?: string | null; message?: string }>(url, ({ match, message = "nothing" }) =>
    match === undefined
      ? { unknown: `it answered ${String(message).slice(0, 100)}` }
      : { isVerified: !!match },
  );
}

async function askPatiently<T>(url: URL, read: (body: T) => Verdict | { wait: string }): Promise<Verdict> {
  for (let attempt = 0; ; attempt++) {
    const answer = await ask<T>("It", url).then(
      (reply) => ("wait" in reply ? reply : read(reply.body)),
      (error: unknown) => {
        if (!(error instanceof ColdmintError)) throw error;
        return { unknown: "it did not answer as an API does" };
      },
    );
    if (!("wait" in answer)) return answer;
    if (attempt === RETRY_PAUSES_MS.length) return { unknown: answer.wait };
    await sleep(RETRY_PAUSES_MS[attempt]);
  }
}
