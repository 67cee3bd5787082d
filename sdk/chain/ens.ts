import type { Address } from "viem";
import { getCode, getEnsAddress } from "viem/actions";
import { mainnet } from "viem/chains";
import { ColdmintError, summarize } from "../errors.ts";
import { quote } from "../text.ts";
import { connect } from "./connect.ts";

/** Resolves normalised names. A name without an address gives null; a failed look-up throws. */
export async function createEnsResolver(rpcUrl: string): Promise<(name: string) => Promise<Address | null>> {
  const client = await connect(rpcUrl, undefined, "--ens-rpc-url");
  const { address } = client.chain.contracts?.ensUniversalResolver ?? mainnet.contracts.ensUniversalResolver;
  if (!(await getCode(client, { address }))) {
    throw new ColdmintError(
      `ENS is not on ${client.chain.name}. Give --ens-rpc-url an RPC for Ethereum's main network.`,
    );
  }
  return (name) =>
    getEnsAddress(client, { name, universalResolverAddress: address }).catch((cause: unknown) => {
      throw new ColdmintError(
        `Looking up ${quote(name)} failed (${summarize(cause)}). Try again: the names resolved so far are kept.`,
        { cause },
      );
    });
}
