import type { Address, Client } from "viem";
import { sum } from "../amounts.ts";
import { type ContractCall, contractCall } from "../chain/call.ts";
import { tryReadAll } from "../chain/readAll.ts";
import { ColdmintError } from "../errors.ts";
import type { Reporter } from "../reporter.ts";
import { option } from "../wording.ts";
import { ifServed } from "./ifServed.ts";
import { coinsIn, editionOf, holderOf, merged } from "./ledger.ts";
import { editionAbi, type Probe, tokenAbi } from "./probeToken.ts";
import type { Progress } from "./progressFile.ts";
import { TokenIds } from "./tokenIds.ts";
import type { Balances, SnapshotOptions } from "./types.ts";

/** How one token's logs and getters are read. */
export type TokenKind = {
  standard: "erc20" | "erc721" | "erc1155";
  decimals: number;
  fromLogs: Balances;
  /** The addresses whose balance may have changed through an event that `fromLogs` does not count. */
  named: Set<string>;
  balanceRead(key: string): ContractCall;
  /** For an ERC-1155 of which only some ids are counted: the ids that the supply covers. */
  editions?: bigint[];
  /** Returns undefined if the token does not report its supply. */
  readSupply(): Promise<bigint | undefined>;
};

const SAMPLE = 50;
const MAX_UNLOGGED_EDITIONS = 1000n;

/** Detects a token's standard by checking which interpretation of its logs agrees with its balances. */
export async function tokenKindOf(
  client: Client,
  probe: Probe,
  { ledger, block }: Progress,
  options: SnapshotOptions,
  reporter: Reporter,
): Promise<TokenKind> {
  const { token, count } = options;
  if (probe.hasEditions) return editionKind(client, merged(ledger.editions), options, block);
  const { declaresErc721, decimals = 0 } = probe;
  const getters = {
    balanceRead: (key: string) => contractCall(token, tokenAbi, "balanceOf", [holderOf(key)]),
    readSupply: () => supplyOf(client, [contractCall(token, tokenAbi, "totalSupply", [])], block),
  };
  const [nfts, coins] = [merged(ledger.ids, ledger.bareIds), coinsIn(ledger)];
  const showsNfts = declaresErc721 || ledger.ids.size > 0;

  if (showsNfts || !decimals) {
    const lead =
      (await agreement(client, token, nfts, block)) - (await agreement(client, token, coins, block));
    const looksLikeNfts = count !== "coins" && !decimals && (showsNfts || probe.decimals === undefined);
    if (lead > 0 || (lead === 0 && looksLikeNfts)) {
      if (count === "coins")
        throw new ColdmintError(`This token has only NFTs. Leave out ${option("count")}.`, {
          code: "SnapshotTokenHasOnlyNfts",
          option: "count",
        });
      return { standard: "erc721", decimals: 0, fromLogs: nfts, named: ledger.named, ...getters };
    }
  }

  const hasBoth = ledger.ids.size > 0 || probe.hasNftBalance || (declaresErc721 && decimals > 0);
  const mirrored = probe.mirror && `For its NFTs, take a snapshot of ${probe.mirror}.`;
  if (count === "nfts") {
    if (!hasBoth)
      throw new ColdmintError(`This token has only coins. ${mirrored ?? `Leave out ${option("count")}.`}`, {
        code: "SnapshotTokenHasOnlyCoins",
        values: { mirror: probe.mirror },
        option: "count",
      });
    return nftSide(probe, merged(ledger.ids), options);
  }
  if (!count && hasBoth && declaresErc721)
    throw new ColdmintError(
      `This token calls itself an ERC-721, but its balances are coins, as an ERC-404's are. Pass ${option("count", "coins")} or ${option("count", "nfts")}.`,
      { code: "SnapshotCountNeeded", option: "count" },
    );
  if (!count && (hasBoth || mirrored))
    reporter.warn({
      message: `This token has both coins and NFTs, and its coins are counted. ${mirrored ?? `For its NFTs, pass ${option("count", "nfts")}.`}`,
      code: "SnapshotCountsCoins",
      values: { mirror: probe.mirror },
      option: "count",
    });
  if (probe.decimals === undefined)
    reporter.warn({
      message: "The token has no decimals(), so the balances are in its smallest unit.",
      code: "SnapshotTokenHasNoDecimals",
    });
  const named = new Set([...ledger.named, ...ledger.ids.keys()]);
  return { standard: "erc20", decimals, fromLogs: coins, named, ...getters };
}

/** Counts the sampled holders for whom `balanceOf` agrees. If the RPC lacks old state, it uses the latest block. */
async function agreement(client: Client, token: Address, reading: Balances, block: bigint): Promise<number> {
  const some = [...reading].filter(([, balance]) => balance > 0n).slice(-SAMPLE);
  const calls = some.map(([key]) => contractCall(token, tokenAbi, "balanceOf", [holderOf(key)]));
  const actual = (await ifServed(tryReadAll(client, calls, block))) ?? (await tryReadAll(client, calls));
  return some.filter(([, balance], at) => balance === actual[at]).length;
}

function nftSide(probe: Probe, fromLogs: Balances, { token, balances }: SnapshotOptions): TokenKind {
  if (!probe.hasNftBalance && balances !== "unchecked")
    throw new ColdmintError(
      `This token has no erc721BalanceOf to check its NFTs against. Count them from its logs with ${option("balances", "unchecked")}.`,
      { code: "SnapshotNftsUncheckable", option: "balances" },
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
  const chosen = TokenIds.parse(tokenId);
  // Asking about every chosen id also reveals an edition whose logs are all missing.
  const ids = [
    ...(chosen && chosen.size <= MAX_UNLOGGED_EDITIONS
      ? chosen
      : new Set([...fromLogs.keys()].map(editionOf))),
  ];
  const whole = chosen ? [] : [contractCall(token, tokenAbi, "totalSupply", [])];
  const each = ids.map((id) => contractCall(token, editionAbi, "totalSupply", [id]));
  return {
    standard: "erc1155",
    editions: chosen && ids,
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
