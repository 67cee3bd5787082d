import type { Address } from "viem";
import { getCode } from "viem/actions";
import { mainnet } from "viem/chains";
import { ColdmintError } from "../errors.ts";
import { option } from "../wording.ts";
import { connect } from "./connect.ts";
import { lookUpName } from "./lookUpName.ts";

/** Creates a resolver of normalised names for a chain. It returns null for a name without an address, and throws if a look-up fails. */
export async function createEnsResolver(
  rpcUrl: string,
  chainId?: number,
): Promise<(name: string) => Promise<Address | null>> {
  const client = await connect(rpcUrl, undefined, "ensRpcUrl");
  const { address } = client.chain.contracts?.ensUniversalResolver ?? mainnet.contracts.ensUniversalResolver;
  if (!(await getCode(client, { address }))) {
    throw new ColdmintError(
      `ENS is not on ${client.chain.name}. Give ${option("ensRpcUrl")} an RPC for Ethereum's main network.`,
      { code: "EnsNotOnChain", values: { chain: client.chain.name }, option: "ensRpcUrl" },
    );
  }
  return (name) => lookUpName(client, { name, universalResolverAddress: address, chainId });
}
