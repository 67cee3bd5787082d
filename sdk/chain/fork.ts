// A fork is a node on someone's own machine that starts from a copy of a real chain. It can have that chain's id,
// blocks and contracts, so only asking it tells the two apart.

import type { Account, Chain, Client, Hex, Transport } from "viem";
import { ColdmintError, summarize } from "../errors.ts";
import { command } from "../wording.ts";
import { isUnreachable } from "./failures.ts";
import { isLocalChain } from "./local.ts";

export type Fork = {
  /** Identifies this run of the node. It changes after a restart or a reset. */
  id: Hex;
  /** The chain that was copied. An anvil that was given an id of its own reports that one instead. */
  chainId: number;
  /** The last block that it shares with that chain. */
  block: bigint;
};

/** What anvil and Hardhat answer to `hardhat_metadata`. */
type Metadata = { instanceId?: Hex; forkedNetwork?: { chainId: number; forkBlockNumber: number } | null };

type MaybeForked = Client & { chain: Chain; fork?: Fork };

/** On a fork, returns a copy of the client with `fork` set, "fork" in the chain's name, and no explorer. */
export async function markIfFork<T extends MaybeForked>(client: T): Promise<T> {
  const { instanceId, forkedNetwork } = (await metadataOf(client)) ?? {};
  if (!forkedNetwork) return client;
  if (!/^0x[0-9a-f]{12,}$/i.test(String(instanceId)))
    throw new ColdmintError("This RPC is a fork that reports no instance id. Use a newer anvil or Hardhat.", {
      code: "ForkWithoutInstanceId",
    });
  const fork = {
    id: instanceId,
    chainId: Number(forkedNetwork.chainId),
    block: BigInt(forkedNetwork.forkBlockNumber),
  };
  const name = `${isLocalChain(client.chain.id) ? "Local" : client.chain.name} fork`;
  const chain = { ...client.chain, name, blockExplorers: undefined };
  return { ...client, chain, fork };
}

/** Whether what is signed for this chain would be valid on a real one too. */
export function sharesRealChainId({ fork, chain }: MaybeForked): boolean {
  return !!fork && !isLocalChain(chain.id);
}

/** Throws on a fork that has the real chain's id. `danger` says what would go wrong. */
export function requireOwnChainId(client: MaybeForked, danger: string): void {
  if (sharesRealChainId(client)) throw sharedIdError(client.chain, danger);
}

/**
 * A client that sends as an account. On a fork with a real chain's id, anyone who saw a signed transaction could
 * send it to the real chain, and a browser's wallet would do so itself. So nothing is signed there: the fork is told
 * to impersonate the account.
 */
export function signerOn(client: MaybeForked, account: Account): Client<Transport, Chain, Account> {
  if (!sharesRealChainId(client)) return withAccount(client, account);
  const { address } = account;
  async function request(call: { method: string }, options?: object): Promise<unknown> {
    if (/^(eth_sign|personal_sign)/.test(call.method))
      throw sharedIdError(client.chain, "a signature made for it would be valid on the real chain");
    if (call.method === "eth_sendTransaction")
      await client.request({ method: "hardhat_impersonateAccount", params: [address] } as never);
    return client.request(call as never, options);
  }
  return withAccount({ ...client, request: request as Client["request"] }, { type: "json-rpc", address });
}

function withAccount(client: MaybeForked, account: Account): Client<Transport, Chain, Account> {
  return { ...client, account } as Client<Transport, Chain, Account>;
}

function sharedIdError({ id }: Chain, danger: string): ColdmintError {
  return new ColdmintError(
    `This RPC is a fork with the real chain's id, ${id}, so ${danger}. Start the fork with the chain id 31337, as ${command("dev", { forkUrl: true })} does.`,
    { code: "ForkHasRealChainId", values: { chainId: id, danger } },
  );
}

async function metadataOf(client: Client): Promise<Metadata | undefined> {
  const ask = (options?: { retryCount: number }): Promise<Metadata | undefined> =>
    client.request({ method: "hardhat_metadata", params: [] } as never, options);
  try {
    return await ask({ retryCount: 0 });
  } catch (error) {
    if (!isUnreachable(error)) return undefined;
  }
  // Some providers refuse an unknown method with an HTTP error. But a fork must not be taken for the
  // real chain because one reply was lost, so a development node is asked again.
  const version = await client.request({ method: "web3_clientVersion" }, { retryCount: 0 }).catch(() => "");
  if (!/^(anvil|hardhat)/i.test(version)) return undefined;
  return ask().catch((cause: unknown) => {
    throw new ColdmintError(
      `The RPC is a development node, and did not say whether it is a fork (${summarize(cause)}). Try again.`,
      { code: "ForkStatusUnknown", values: { reason: summarize(cause) }, cause },
    );
  });
}
