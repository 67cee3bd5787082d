// A Transfer's last argument is either an amount or a token id. Which one is only known once balances can be compared,
// so the ledger keeps a tally for each interpretation.
import {
  type Address,
  type Hex,
  type Log,
  parseAbi,
  parseEventLogs,
  toEventSelector,
  zeroAddress,
} from "viem";
import { ColdmintError } from "../errors.ts";
import { formatCount } from "../text.ts";
import { option } from "../wording.ts";
import type { TokenIds } from "./tokenIds.ts";
import type { Balances } from "./types.ts";

export const TALLIES = ["amounts", "ids", "bareIds", "issued", "editions"] as const;

/** The owner of each id, in lower case. A burned id has the zero address. */
export type Owners = Map<string, string>;

/** A former holder stays in a tally with a balance of zero, so that their balance is checked too. */
export type Ledger = Record<(typeof TALLIES)[number], Balances> & {
  /** The addresses that appear in events other than Transfer. A token may mint through any such event. */
  named: Set<string>;
  /** This is only kept for the ids that the user chose. */
  owners: Owners;
};

const MAX_OWNERS = 5_000_000n;

const TRANSFER = toEventSelector("Transfer(address,address,uint256)");
const CONSECUTIVE = toEventSelector("ConsecutiveTransfer(uint256,uint256,address,address)");
// The first ERC-404 kept Transfer for its NFTs.
const COIN_TRANSFER = toEventSelector("ERC20Transfer(address,address,uint256)");
const APPROVALS = ["Approval(address,address,uint256)", "ApprovalForAll(address,address,bool)"].map(
  toEventSelector,
);
/** How wrapped coins and CryptoPunks mint and burn. */
const ISSUES = new Map<Hex, (word: bigint) => bigint>([
  [toEventSelector("Deposit(address,uint256)"), (amount) => amount],
  [toEventSelector("Withdrawal(address,uint256)"), (amount) => -amount],
  [toEventSelector("Assign(address,uint256)"), () => 1n],
]);
const editionEvents = parseAbi([
  "event TransferSingle(address indexed operator, address indexed from, address indexed to, uint256 id, uint256 amount)",
  "event TransferBatch(address indexed operator, address indexed from, address indexed to, uint256[] ids, uint256[] amounts)",
]);
export const EDITION_TOPICS: Hex[] = editionEvents.map(toEventSelector);

export function emptyLedger(): Ledger {
  const [amounts, ids, bareIds, issued, editions] = [new Map(), new Map(), new Map(), new Map(), new Map()];
  return { amounts, ids, bareIds, issued, editions, named: new Set(), owners: new Map() };
}

export function recordEditions(ledger: Ledger, logs: Log[], only?: TokenIds): void {
  for (const { args } of parseEventLogs({ abi: editionEvents, logs })) {
    const [ids, amounts] = "ids" in args ? [args.ids, args.amounts] : [[args.id], [args.amount]];
    for (const [at, id] of ids.entries())
      if (!only || only.has(id))
        move(ledger.editions, `${args.from}/${id}`, `${args.to}/${id}`, amounts[at] ?? 0n);
  }
}

/** Follows the chosen ids of an ERC-721. If the token has coins, a Transfer without an indexed id is theirs. */
export function recordOwners({ owners }: Ledger, log: Log, ids: TokenIds, hasCoins: boolean): void {
  const [event, ...indexed] = log.topics;
  const words = wordsOf(log);
  const address = (at: number): string => `0x${words[at]?.slice(24).toLowerCase()}`;
  const number = (at: number): bigint => BigInt(`0x${words[at]}`);

  if (event === TRANSFER && words.length === 3 && (indexed.length === 3 || !hasCoins) && ids.has(number(2)))
    owners.set(String(number(2)), address(1));
  if (event !== CONSECUTIVE || words.length !== 4 || indexed.length !== 3) return;
  const moved = ids.within(number(0), number(3));
  if (BigInt(owners.size) + moved.size > MAX_OWNERS)
    throw new ColdmintError(
      `More than ${formatCount(MAX_OWNERS)} of the chosen ids exist, which is the limit. Narrow ${option("tokenId")}.`,
      { code: "SnapshotTooManyOwners", values: { limit: MAX_OWNERS }, option: "tokenId" },
    );
  for (const id of moved) owners.set(String(id), address(2));
}

/** Returns a log's words in order, whichever of them are indexed. */
function wordsOf({ topics, data }: Log): string[] {
  return [...topics.slice(1).map((topic) => topic.slice(2)), ...(data.slice(2).match(/.{64}/g) ?? [])];
}

export function recordLog(ledger: Ledger, log: Log): void {
  const [event, ...indexed] = log.topics;
  if (!event || APPROVALS.includes(event)) return;
  const words = wordsOf(log);
  const address = (at: number): string => `0x${words[at]?.slice(24)}`;
  const number = (at: number): bigint => BigInt(`0x${words[at]}`);

  if (event === TRANSFER && words.length === 3) {
    const isId = indexed.length === 3;
    move(isId ? ledger.ids : ledger.bareIds, address(0), address(1), 1n);
    if (!isId) move(ledger.amounts, address(0), address(1), number(2));
    return;
  }
  if (event === CONSECUTIVE && words.length === 4 && indexed.length === 3) {
    move(ledger.ids, address(1), address(2), number(3) - number(0) + 1n);
    return;
  }
  if (event === COIN_TRANSFER && words.length === 3) move(ledger.amounts, address(0), address(1), number(2));
  const issue = ISSUES.get(event);
  if (issue && words.length === 2) add(ledger.issued, address(0), issue(number(1)));
  for (const [at, word] of words.entries()) {
    // Further on in the data, a word with so many leading zeros is a number.
    const isNumber = at > 0 && at >= indexed.length && word.startsWith("0".repeat(40));
    if (word.startsWith("0".repeat(24)) && !isNumber) ledger.named.add(address(at).toLowerCase());
  }
}

/** Returns each holder's fungible balance according to the logs. */
export function coinsIn({ amounts, issued }: Ledger): Balances {
  // A token that mints by Transfer either uses those events for something else, or logs each mint twice.
  return (amounts.get(zeroAddress) ?? 0n) < 0n ? merged(amounts) : merged(amounts, issued);
}

/** Adds tallies up, without the zero address, which stands for mints and burns. */
export function merged(...tallies: Balances[]): Balances {
  const all: Balances = new Map();
  for (const tally of tallies)
    for (const [key, change] of tally) if (holderOf(key) !== zeroAddress) add(all, key, change);
  return all;
}

export function holderOf(key: string): Address {
  return key.slice(0, 42) as Address;
}

export function editionOf(key: string): bigint {
  return BigInt(key.slice(43));
}

export function add(tally: Balances, key: string, change: bigint): void {
  const lower = key.toLowerCase();
  tally.set(lower, (tally.get(lower) ?? 0n) + change);
}

function move(tally: Balances, from: string, to: string, amount: bigint): void {
  add(tally, from, -amount);
  add(tally, to, amount);
}
