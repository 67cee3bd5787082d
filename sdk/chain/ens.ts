import type { Address } from "viem";
import { getCode } from "viem/actions";
import { mainnet } from "viem/chains";
import { ColdmintError } from "../errors.ts";
import { connect } from "./connect.ts";
import { lookUpName } from "./lookUpName.ts";

/** Resolves normalised names, for use on a chain. A name without an address gives null; a failed look-up throws. */
export async function createEnsResolver(
  rpcUrl: string,
  chainId?: number,
): Promise<(name: string) => Promise<Address | null>> {
  const client = await connect(rpcUrl, undefined, "--ens-rpc-url");
  const { address } = client.chain.contracts?.ensUniversalResolver ?? mainnet.contracts.ensUniversalResolver;
  if (!(await getCode(client, { address }))) {
    throw new ColdmintError(
      `ENS is not on ${client.chain.name}. Give --ens-rpc-url an RPC for Ethereum's main network.`,
    );
  }
  return (name) => lookUpName(client, { name, universalResolverAddress: address, chainId });
}
