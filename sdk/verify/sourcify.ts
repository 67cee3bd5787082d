import type { ColdmintError } from "../errors.ts";
import { printable } from "../text.ts";
import { fetchJson, refusalOf } from "./fetchJson.ts";
import type { Verifier } from "./types.ts";

export const SOURCIFY_API = "https://sourcify.dev/server";

type Failure = { customCode?: string; message?: string };
type Job = Failure & { isJobCompleted?: boolean; contract?: { match?: string | null }; error?: Failure };

export function sourcifyVerifier(api: string): Verifier {
  const name = "Sourcify";
  const urlOf = (path: string): URL => new URL(`${api.replace(/\/$/, "")}/v2/verify/${path}`);
  const refusal = (failure?: Failure): ColdmintError =>
    refusalOf(name, printable(failure?.message ?? "the code does not match"));

  return {
    name,
    async submit({ chainId, address, standardInput, compilerVersion, contractName, transaction }) {
      const body = {
        stdJsonInput: standardInput,
        compilerVersion: compilerVersion.replace(/^v/, ""),
        contractIdentifier: contractName,
        creationTransactionHash: transaction,
      };
      const init = {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: JSON.stringify(body),
      };
      const reply = await fetchJson<Failure & { verificationId?: string }>(
        name,
        urlOf(`${chainId}/${address}`),
        init,
      );
      if ("wait" in reply) return reply;
      if (reply.status === 409) return { outcome: "already verified" };
      if (reply.body.verificationId) return { job: reply.body.verificationId };
      throw refusal(reply.body);
    },
    async check(job) {
      const reply = await fetchJson<Job>(name, urlOf(encodeURIComponent(job)));
      if ("wait" in reply) return reply;
      const { isJobCompleted, contract, error } = reply.body;
      if (reply.status !== 200) throw refusal(reply.body);
      if (!isJobCompleted) return { wait: "the source is in its queue" };
      if (error?.customCode === "already_verified") return { outcome: "already verified" };
      if (contract?.match) return { outcome: "verified" };
      throw refusal(error);
    },
  };
}
