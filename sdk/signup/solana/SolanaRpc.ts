import { base64 } from "@scure/base";
import { GIVE_UP_MS } from "../../chain/rpcTransport.ts";
import { ColdmintError, summarize } from "../../errors.ts";
import { reportIfSlow } from "../../slowRequests.ts";
import { sleep } from "../../wait.ts";
import { option } from "../../wording.ts";

export const PUBLIC_SOLANA_RPC = "https://api.mainnet-beta.solana.com";

/** `owner` is the program that may write to the account. */
export type SolanaAccount = { address: string; owner: string; data: Uint8Array };
export type Filter = { dataSize: number } | { memcmp: { offset: number; bytes: string } };

type RawAccount = { owner: string; data: [string, "base64"] };
type Keyed = { pubkey: string; account: RawAccount };
type Answer<T> = { context: { slot: number }; value: T };

const SETTINGS = { commitment: "confirmed", encoding: "base64" };
const MAX_PER_REQUEST = 100;
const MAX_ATTEMPTS = 4;

/** The three reads that a sign-up needs. An incomplete response throws, so that it is never mistaken for an empty one. */
export class SolanaRpc {
  constructor(private readonly url: string) {}

  async accounts(addresses: readonly string[]): Promise<(SolanaAccount | undefined)[]> {
    const found: (SolanaAccount | undefined)[] = [];
    for (let at = 0; at < addresses.length; at += MAX_PER_REQUEST) {
      const some = addresses.slice(at, at + MAX_PER_REQUEST);
      const { value } = await this.ask<RawAccount | null>("getMultipleAccounts", [some, SETTINGS]);
      if (value.length !== some.length) throw failure("it left accounts out");
      found.push(
        ...value.map((account, index) =>
          account ? decode({ pubkey: some[index] as string, account }) : undefined,
        ),
      );
    }
    return found;
  }

  async tokenAccountsOf(owner: string, mint: string): Promise<SolanaAccount[]> {
    return (await this.ask<Keyed>("getTokenAccountsByOwner", [owner, { mint }, SETTINGS])).value.map(decode);
  }

  /** A program's matching accounts, all as they were in one slot. */
  async programAccounts(
    program: string,
    filters: Filter[],
  ): Promise<{ slot: number; accounts: SolanaAccount[] }> {
    const { context, value } = await this.ask<Keyed>("getProgramAccounts", [
      program,
      { ...SETTINGS, filters, withContext: true },
    ]);
    return { slot: context.slot, accounts: value.map(decode) };
  }

  private ask<T>(method: string, params: unknown[]): Promise<Answer<T[]>> {
    return reportIfSlow("The Solana RPC", this.askWithRetries<T>(method, params));
  }

  private async askWithRetries<T>(method: string, params: unknown[]): Promise<Answer<T[]>> {
    const signal = AbortSignal.timeout(GIVE_UP_MS);
    for (let attempt = 1; ; attempt++) {
      let reason: string;
      try {
        const response = await fetch(this.url, {
          method: "POST",
          headers: { "content-type": "application/json" },
          body: JSON.stringify({ jsonrpc: "2.0", id: 1, method, params }),
          signal,
        });
        const { result, error } = response.ok
          ? await response.json()
          : { result: undefined, error: undefined };
        if (Array.isArray(result?.value)) return result;
        reason = response.ok
          ? `${method} returned ${error ? `the error ${Number(error.code)}` : "no result"}`
          : `HTTP ${response.status}`;
      } catch (error) {
        reason = summarize(error);
      }
      if (attempt === MAX_ATTEMPTS || signal.aborted) throw failure(reason);
      await sleep(100 * 2 ** attempt);
    }
  }
}

function decode({ pubkey, account }: Keyed): SolanaAccount {
  return { address: pubkey, owner: account.owner, data: base64.decode(account.data[0]) };
}

function failure(reason: string): ColdmintError {
  return new ColdmintError(`The Solana RPC did not answer (${reason}). Check ${option("solanaRpcUrl")}.`, {
    code: "SolanaRpcFailed",
    values: { reason },
    option: "solanaRpcUrl",
  });
}
