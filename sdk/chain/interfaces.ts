import { type Address, type Client, parseAbi } from "viem";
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
