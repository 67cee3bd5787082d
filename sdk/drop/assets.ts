import { type Address, type Client, erc20Abi } from "viem";
import { contractCall } from "../chain/call.ts";
import { tryReadAll } from "../chain/readAll.ts";
import type { Asset, DropIdentity } from "./types.ts";

/** Reads an ERC-20's name, symbol and decimals. Returns undefined if the address is not an ERC-20. */
export async function getErc20(
  client: Client,
  address: Address,
): Promise<(Asset & { address: Address }) | undefined> {
  const calls = (["decimals", "symbol", "name"] as const).map((name) =>
    contractCall(address, erc20Abi, name, []),
  );
  const [decimals, symbol = "tokens", name = symbol] = (await tryReadAll(client, calls)) as [
    number?,
    string?,
    string?,
  ];
  return decimals === undefined ? undefined : { address, name, symbol, decimals };
}

export function coinOf(client: Client): Asset {
  return client.chain?.nativeCurrency ?? { name: "Ether", symbol: "ETH", decimals: 18 };
}

export async function getErc721(client: Client, address: Address): Promise<DropIdentity["token"]> {
  const reads = (["name", "symbol"] as const).map((read) => contractCall(address, erc20Abi, read, []));
  const [name = "Drop", symbol = ""] = (await tryReadAll(client, reads)) as string[];
  return { address, name, symbol, decimals: 0 };
}
