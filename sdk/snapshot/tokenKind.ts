import type { Address, Client } from "viem";
import { sum } from "../amounts.ts";
import { type ContractCall, contractCall } from "../chain/call.ts";
import { tryReadAll } from "../chain/readAll.ts";
import { ColdmintError } from "../errors.ts";
import type { Reporter } from "../reporter.ts";
import { ifServed } from "./ifServed.ts";
import { coinsIn, editionOf, holderOf, merged } from "./ledger.ts";
import { editionAbi, type Probe, tokenAbi } from "./probeToken.ts";
import type { Progress } from "./progressFile.ts";
import type { Balances, SnapshotOptions } from "./types.ts";

/** How one token's logs and getters are read. */
export type TokenKind = {
  standard: "erc20" | "erc721" | "erc1155";
  decimals: number;
  fromLogs: Balances;
  /** Whose balance may have changed by an event that is not in `fromLogs`. */
  named: Set<string>;
  balanceRead(key: string): ContractCall;
  /** Undefined if the token has none. */
  readSupply(): Promise<bigint | undefined>;
};

const SAMPLE = 50;

/** Tells what a token is by which reading of its logs agrees with its balances. */
export async function tokenKindOf(
  client: Client,
  probe: Probe,
  { ledger, block }: Progress,
  options: SnapshotOptions,
  reporter: Reporter,
): Promise<TokenKind> {
  const { token, count } = options;
  if (probe.hasEditions) return editionKind(client, merged(ledger.editions), options, block);
  const { saysErc721, decimals = 0 } = probe;
  const getters = {
    balanceRead: (key: string) => contractCall(token, tokenAbi, "balanceOf", [holderOf(key)]),
    readSupply: () => supplyOf(client, [contractCall(token, tokenAbi, "totalSupply", [])], block),
  };
  const [nfts, coins] = [merged(ledger.ids, ledger.bareIds), coinsIn(ledger)];
  const showsNfts = saysErc721 || ledger.ids.size > 0;

  if (showsNfts || !decimals) {
    const lead =
      (await agreement(client, token, nfts, block)) - (await agreement(client, token, coins, block));
    const looksLikeNfts = count !== "coins" && !decimals && (showsNfts || probe.decimals === undefined);
    if (lead > 0 || (lead === 0 && looksLikeNfts)) {
      if (count === "coins") throw new ColdmintError("This token has only NFTs. Leave out --count.");
      return { standard: "erc721", decimals: 0, fromLogs: nfts, named: ledger.named, ...getters };
    }
  }

  const hasBoth = ledger.ids.size > 0 || probe.hasNftBalance || (saysErc721 && decimals > 0);
  const mirrored = probe.mirror && `For its NFTs, take a snapshot of ${probe.mirror}.`;
  if (count === "nfts") {
    if (!hasBoth) throw new ColdmintError(`This token has only coins. ${mirrored ?? "Leave out --count."}`);
    return nftSide(probe, merged(ledger.ids), options);
  }
  if (!count && hasBoth && saysErc721)
    throw new ColdmintError(
      "This token calls itself an ERC-721, but its balances are coins, as an ERC-404's are. Pass --count coins or --count nfts.",
    );
  if (!count && (hasBoth || mirrored))
    reporter.warn(
      `This token has both coins and NFTs, and its coins are counted. ${mirrored ?? "For its NFTs, pass --count nfts."}`,
    );
  if (probe.decimals === undefined)
    reporter.warn("The token has no decimals(), so the balances are in its smallest unit.");
  const named = new Set([...ledger.named, ...ledger.ids.keys()]);
  return { standard: "erc20", decimals, fromLogs: coins, named, ...getters };
}

/** For how many of some holders `balanceOf` says the same. Without old state, today's is the best sign. */
async function agreement(client: Client, token: Address, reading: Balances, block: bigint): Promise<number> {
  const some = [...reading].filter(([, balance]) => balance > 0n).slice(-SAMPLE);
  const calls = some.map(([key]) => contractCall(token, tokenAbi, "balanceOf", [holderOf(key)]));
  const actual = (await ifServed(tryReadAll(client, calls, block))) ?? (await tryReadAll(client, calls));
  return some.filter(([, balance], at) => balance === actual[at]).length;
}

function nftSide(probe: Probe, fromLogs: Balances, { token, balances }: SnapshotOptions): TokenKind {
  if (!probe.hasNftBalance && balances !== "unchecked")
    throw new ColdmintError(
      "This token has no erc721BalanceOf to check its NFTs against. Count them from its logs with --balances unchecked.",
    );
  return {
    standard: "erc721",
    decimals: 0,
    fromLogs,
    named: new Set(),
    balanceRead: (key) => contractCall(token, tokenAbi, "erc721BalanceOf", [holderOf(key)]),
    // Its erc721TotalSupply also counts the NFTs that went back into its queue.
    readSupply: async () => undefined,
  };
}

function editionKind(
  client: Client,
  fromLogs: Balances,
  { token, tokenId }: SnapshotOptions,
  block: bigint,
): TokenKind {
  const ids = tokenId === undefined ? [...new Set([...fromLogs.keys()].map(editionOf))] : [tokenId];
  const whole = tokenId === undefined ? [contractCall(token, tokenAbi, "totalSupply", [])] : [];
  const each = ids.map((id) => contractCall(token, editionAbi, "totalSupply", [id]));
  return {
    standard: "erc1155",
    decimals: 0,
    fromLogs,
    named: new Set(),
    balanceRead: (key) => contractCall(token, editionAbi, "balanceOf", [holderOf(key), editionOf(key)]),
    readSupply: async () => (await supplyOf(client, whole, block)) ?? supplyOf(client, each, block),
  };
}

async function supplyOf(client: Client, parts: ContractCall[], block: bigint): Promise<bigint | undefined> {
  const [first] = await tryReadAll(client, parts.slice(0, 1), block);
  if (first === undefined) return undefined;
  const all = [first, ...(await tryReadAll(client, parts.slice(1), block))];
  return all.includes(undefined) ? undefined : sum(all as bigint[]);
}
