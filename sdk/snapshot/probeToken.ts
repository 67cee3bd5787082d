import { type Address, type Client, parseAbi, zeroAddress } from "viem";
import { getCode } from "viem/actions";
import { contractCall } from "../chain/call.ts";
import { supportsInterface } from "../chain/interfaces.ts";
import { tryReadAll } from "../chain/readAll.ts";
import { ColdmintError } from "../errors.ts";

/** What a token's view functions report. Its logs may still show that it behaves differently. */
export type Probe = {
  declaresErc721: boolean;
  hasEditions: boolean;
  decimals?: number;
  /** An ERC-404 counts its NFTs separately from `balanceOf`. */
  hasNftBalance: boolean;
  /** A DN404 keeps its NFTs in this other contract. */
  mirror?: Address;
};

export const tokenAbi = parseAbi([
  "function balanceOf(address holder) view returns (uint256)",
  "function totalSupply() view returns (uint256)",
  "function decimals() view returns (uint8)",
  "function erc721BalanceOf(address holder) view returns (uint256)",
  "function mirrorERC721() view returns (address)",
]);
export const editionAbi = parseAbi([
  "function balanceOf(address holder, uint256 id) view returns (uint256)",
  "function totalSupply(uint256 id) view returns (uint256)",
]);

export async function probeToken(client: Client, token: Address): Promise<Probe> {
  if (!(await getCode(client, { address: token })))
    throw new ColdmintError(
      `There is no contract at ${token}. Check the address, and that the RPC is for its chain.`,
      { code: "SnapshotTokenNotFound", values: { token }, option: "token" },
    );
  const declaresErc721 = await supportsInterface(client, token, "erc721");
  const declaresErc1155 = !declaresErc721 && (await supportsInterface(client, token, "erc1155"));
  const [decimals, balance, editionBalance, nftBalance, mirror] = (await tryReadAll(client, [
    contractCall(token, tokenAbi, "decimals", []),
    contractCall(token, tokenAbi, "balanceOf", [token]),
    contractCall(token, editionAbi, "balanceOf", [token, 1n]),
    contractCall(token, tokenAbi, "erc721BalanceOf", [token]),
    contractCall(token, tokenAbi, "mirrorERC721", []),
  ])) as [number?, bigint?, bigint?, bigint?, Address?];
  const hasOneBalance = declaresErc721 || balance !== undefined;
  const hasEditions = declaresErc1155 || (!hasOneBalance && editionBalance !== undefined);
  if (!hasOneBalance && !hasEditions)
    throw new ColdmintError(
      `The contract at ${token} is not an ERC-721, ERC-1155 or ERC-20. Check the address.`,
      { code: "SnapshotNotAToken", values: { token }, option: "token" },
    );
  return {
    declaresErc721,
    hasEditions,
    decimals,
    hasNftBalance: nftBalance !== undefined,
    mirror: mirror === zeroAddress ? undefined : mirror,
  };
}
