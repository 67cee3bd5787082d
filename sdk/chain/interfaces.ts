import { type Address, type Client, erc20Abi, erc721Abi, parseAbi } from "viem";
import { contractCall } from "./call.ts";
import { tryReadAll } from "./readAll.ts";

const erc165Abi = parseAbi(["function supportsInterface(bytes4 id) view returns (bool)"]);
const IDS = { erc721: "0x80ac58cd", erc1155: "0xd9b67a26" } as const;

/** Whether a contract says, by ERC-165, that it is of this kind. One that says yes to everything does not count. */
export async function supportsInterface(
  client: Client,
  address: Address,
  kind: keyof typeof IDS,
): Promise<boolean> {
  const [supported, anything] = await tryReadAll(
    client,
    ([IDS[kind], "0xffffffff"] as const).map((id) =>
      contractCall(address, erc165Abi, "supportsInterface", [id]),
    ),
  );
  return supported === true && anything !== true;
}

/** Whether a contract is an ERC-721. One without ERC-165, such as a MUD World's token, is recognised by its functions. */
export async function isErc721(client: Client, address: Address): Promise<boolean> {
  if (await supportsInterface(client, address, "erc721")) return true;
  const [balance, isOperator, allowance] = await tryReadAll(client, [
    contractCall(address, erc721Abi, "balanceOf", [address]),
    contractCall(address, erc721Abi, "isApprovedForAll", [address, address]),
    contractCall(address, erc20Abi, "allowance", [address, address]),
  ]);
  // An ERC-20 has no operators, an ERC-1155 no single balance, and a contract that answers everything has allowances.
  return balance !== undefined && isOperator !== undefined && allowance === undefined;
}
