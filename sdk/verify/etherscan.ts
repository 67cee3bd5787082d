import { ColdmintError } from "../errors.ts";
import { printable } from "../text.ts";
import { option } from "../wording.ts";
import { fetchJson, refusalOf } from "./fetchJson.ts";
import type { Answer, Verifier } from "./types.ts";

export const ETHERSCAN_API = "https://api.etherscan.io/v2/api";

/** Etherscan's V2 API. Blockscout supports the same actions. */
export function etherscanVerifier(name: string, api: string, apiKey?: string): Verifier {
  async function callAction(
    chainId: number,
    query: Record<string, string>,
    form?: Record<string, string>,
  ): Promise<Answer> {
    const url = new URL(api);
    const parameters = {
      chainid: String(chainId),
      module: "contract",
      ...query,
      ...(apiKey && { apikey: apiKey }),
    };
    for (const [key, value] of Object.entries(parameters)) url.searchParams.set(key, value);
    const reply = await fetchJson<{ status?: string; message?: string; result?: unknown; error?: string }>(
      name,
      url,
      form && { method: "POST", body: new URLSearchParams(form) },
    );
    if ("wait" in reply) return reply;

    const result = String(reply.body.result ?? reply.body.message ?? reply.body.error);
    if (/^Pass - Verified/i.test(result)) return { outcome: "verified" };
    if (/^(Already Verified|(Contract source code|Smart-contract) already verified)/i.test(result))
      return { outcome: "already verified" };
    if (/^(Unable to locate ContractCode|(The )?Address is not a smart.contract)/i.test(result))
      return { wait: "it has not indexed the contract yet" };
    if (/^Pending in queue/i.test(result)) return { wait: "the source is in its queue" };
    if (/^(Max (calls per sec|rate limit)|Too many requests)/i.test(result))
      return { wait: "its rate limit was reached" };
    if (form && reply.body.status === "1") return { job: result };

    const reason = printable(apiKey ? result.replaceAll(apiKey, "<key>") : result).slice(0, 500);
    if (!/API.?Key/i.test(result) && ![401, 402, 403].includes(reply.status)) throw refusalOf(name, reason);
    const keyOption = `keys.${name.toLowerCase()}`;
    throw new ColdmintError(
      [`${name} refused: ${reason}`, `${apiKey ? "Check" : "Set"} ${option(keyOption)}.`],
      {
        code: "VerifierRefusedKey",
        values: { verifier: name, reason, hasKey: !!apiKey },
        option: keyOption,
      },
    );
  }

  return {
    name,
    submit: ({ chainId, address, standardInput, contractName, compilerVersion, constructorArguments }) =>
      callAction(
        chainId,
        { action: "verifysourcecode" },
        {
          contractaddress: address,
          sourceCode: JSON.stringify(standardInput),
          codeformat: "solidity-standard-json-input",
          contractname: contractName,
          compilerversion: compilerVersion,
          constructorArguments: constructorArguments.slice(2),
        },
      ),
    check: (guid, { chainId }) => callAction(chainId, { action: "checkverifystatus", guid }),
  };
}
