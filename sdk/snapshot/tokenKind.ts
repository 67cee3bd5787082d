import {
  type Address,
  type Client,
  erc20Abi,
  type Hex,
  type Log,
  parseAbi,
  parseEventLogs,
  toEventSelector,
  zeroAddress,
} from "viem";
import { getCode } from "viem/actions";
import { type ContractCall, contractCall } from "../chain/call.ts";
import { supportsInterface } from "../chain/interfaces.ts";
import { getErc20 } from "../drop/getDrop.ts";
import { ColdmintError } from "../errors.ts";

export type Movement = { from: Address; to: Address; amount: bigint; tokenId?: bigint };

/** What differs between the kinds of token in taking a snapshot. */
export type TokenKind = {
  standard: "erc20" | "erc721" | "erc1155";
  decimals: number;
  topics: Hex[];
  movementsIn(logs: Log[]): Movement[];
  balanceRead(holder: Address, tokenId: bigint): ContractCall;
  /** Not every token answers it. */
  supplyRead(tokenId?: bigint): ContractCall;
};

// Wrapped ether mints and burns without a Transfer.
const erc20Events = parseAbi([
  "event Transfer(address indexed from, address indexed to, uint256 amount)",
  "event Deposit(address indexed to, uint256 amount)",
  "event Withdrawal(address indexed from, uint256 amount)",
]);
const erc721Events = parseAbi([
  "event Transfer(address indexed from, address indexed to, uint256 indexed tokenId)",
  "event ConsecutiveTransfer(uint256 indexed firstId, uint256 lastId, address indexed from, address indexed to)",
]);
const erc1155Events = parseAbi([
  "event TransferSingle(address indexed operator, address indexed from, address indexed to, uint256 id, uint256 amount)",
  "event TransferBatch(address indexed operator, address indexed from, address indexed to, uint256[] ids, uint256[] amounts)",
]);
const erc1155Abi = parseAbi([
  "function balanceOf(address holder, uint256 id) view returns (uint256)",
  "function totalSupply(uint256 id) view returns (uint256)",
]);

export async function tokenKindOf(client: Client, token: Address): Promise<TokenKind> {
  if (!(await getCode(client, { address: token })))
    throw new ColdmintError(
      `There is no contract at ${token}. Check the address, and that the RPC is for its chain.`,
    );
  const balanceRead = (holder: Address): ContractCall => contractCall(token, erc20Abi, "balanceOf", [holder]);
  const supplyRead = (): ContractCall => contractCall(token, erc20Abi, "totalSupply", []);

  if (await supportsInterface(client, token, "erc721")) {
    const movementsIn = (logs: Log[]): Movement[] =>
      parseEventLogs({ abi: erc721Events, logs }).map(({ args }) => ({
        from: args.from,
        to: args.to,
        amount: "lastId" in args ? args.lastId - args.firstId + 1n : 1n,
      }));
    return {
      standard: "erc721",
      decimals: 0,
      topics: erc721Events.map(toEventSelector),
      movementsIn,
      balanceRead,
      supplyRead,
    };
  }
  if (await supportsInterface(client, token, "erc1155")) {
    const movementsIn = (logs: Log[]): Movement[] =>
      parseEventLogs({ abi: erc1155Events, logs }).flatMap(({ args }) => {
        const [ids, amounts] = "ids" in args ? [args.ids, args.amounts] : [[args.id], [args.amount]];
        return ids.map((tokenId, at) => ({
          from: args.from,
          to: args.to,
          tokenId,
          amount: amounts[at] ?? 0n,
        }));
      });
    const editionRead = (holder: Address, tokenId: bigint): ContractCall =>
      contractCall(token, erc1155Abi, "balanceOf", [holder, tokenId]);
    return {
      standard: "erc1155",
      decimals: 0,
      topics: erc1155Events.map(toEventSelector),
      movementsIn,
      balanceRead: editionRead,
      supplyRead: (tokenId) =>
        tokenId === undefined ? supplyRead() : contractCall(token, erc1155Abi, "totalSupply", [tokenId]),
    };
  }

  const erc20 = await getErc20(client, token);
  if (!erc20)
    throw new ColdmintError(`The contract at ${token} is no ERC-721, ERC-1155 or ERC-20. Check the address.`);
  // Other tokens use those two events' names for other things.
  const abi = /^wrapped (ether|bnb|matic|pol|avax|xdai)/i.test(erc20.name) ? erc20Events : [erc20Events[0]];
  const movementsIn = (logs: Log[]): Movement[] =>
    parseEventLogs({ abi, logs }).map(({ args }) => ({ from: zeroAddress, to: zeroAddress, ...args }));
  return {
    standard: "erc20",
    decimals: erc20.decimals,
    topics: abi.map(toEventSelector),
    movementsIn,
    balanceRead,
    supplyRead,
  };
}
