import { type Address, createClient } from "viem";
import { type Site, transportFor } from "../../react/site.ts";
import { normalizeName } from "../../sdk/chain/ensName.ts";
import { lookUpName } from "../../sdk/chain/lookUpName.ts";
import { ColdmintError } from "../../sdk/errors.ts";
import { quote } from "../../sdk/text.ts";

export async function resolveName(
  { manifest: { ens, chain }, client }: Site,
  typed: string,
): Promise<Address> {
  const name = normalizeName(typed);
  if (!name) throw new ColdmintError(`${quote(typed)} is neither an address nor a valid ENS name.`);
  const universalResolverAddress = ens?.resolver ?? chain.contracts?.ensUniversalResolver?.address;
  if (!universalResolverAddress)
    throw new ColdmintError(`This site cannot look up names on ${chain.name}. Enter the address itself.`);

  const address = await lookUpName(ens ? createClient({ transport: transportFor([ens.rpcUrl]) }) : client, {
    name,
    universalResolverAddress,
    chainId: chain.id,
  });
  if (!address) throw new ColdmintError(`${quote(name)} has no address. Check its spelling.`);
  return address;
}
