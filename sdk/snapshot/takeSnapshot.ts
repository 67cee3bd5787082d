import { type Client, getAddress } from "viem";
import { formatAmount, parseAmount, sum } from "../amounts.ts";
import { ColdmintError } from "../errors.ts";
import type { Reporter } from "../reporter.ts";
import type { Storage } from "../storage/types.ts";
import { firstFew, plural } from "../text.ts";
import { option } from "../wording.ts";
import { checkBalances } from "./checkBalances.ts";
import { countChosenNfts } from "./countChosenNfts.ts";
import { findUnclaimable, type Unclaimable } from "./findUnclaimable.ts";
import { add, holderOf } from "./ledger.ts";
import { probeToken } from "./probeToken.ts";
import { progressFileOf } from "./progressFile.ts";
import { scanToken } from "./scanToken.ts";
import { TokenIds } from "./tokenIds.ts";
import { type TokenKind, tokenKindOf } from "./tokenKind.ts";
import type { Balances, Holding, SnapshotOptions } from "./types.ts";
import { writeHolders } from "./writeHolders.ts";

export type Snapshot = Pick<TokenKind, "standard" | "decimals"> &
  Unclaimable & {
    block: bigint;
    holders: number;
    total: bigint;
    leftOut: number;
    checked: boolean;
    matchesSupply: boolean;
  };

/** Writes a token's holders at a block as a CSV. An interrupted run resumes where it stopped. */
export async function takeSnapshot(
  client: Client,
  storage: Storage,
  options: SnapshotOptions,
  reporter: Reporter,
): Promise<Snapshot> {
  if ((await storage.stat(options.out))?.isFolder)
    throw new ColdmintError(
      `${options.out} is a folder. Give ${option("out")} a file's name, such as holders.csv.`,
      { code: "SnapshotOutputIsFolder", values: { out: options.out }, option: "out" },
    );
  const ids = TokenIds.parse(options.tokenId);
  const probe = await probeToken(client, options.token);
  const nftIds = probe.hasEditions ? undefined : ids;
  const countsCoins = options.count ? options.count === "coins" : !!probe.decimals && !probe.declaresErc721;
  if (nftIds && countsCoins) throw tokenIdUnused();
  if (options.count && probe.hasEditions)
    throw new ColdmintError(
      `${option("count")} is for a token with both coins and NFTs, not an ERC-1155. Leave it out.`,
      { code: "SnapshotCountUnused", option: "count" },
    );
  const minBalanceIn = (decimals = 0): bigint =>
    parseAmount(options.minBalance ?? "0", decimals, { option: "minBalance" });
  // This refuses a bad amount before the long scan.
  minBalanceIn(probe.decimals);

  const progress = await scanToken(client, storage, probe, options, reporter);
  const { block } = progress;
  const kind = await tokenKindOf(client, probe, progress, options, reporter);
  const { standard, decimals } = kind;
  if (nftIds && standard === "erc20") throw tokenIdUnused();
  const minBalance = minBalanceIn(decimals);
  const { balances, matchesSupply } = await checkBalances({ client, kind, block, options, reporter });

  const areLogsComplete =
    !nftIds || [...balances].every(([key, balance]) => balance === (kind.fromLogs.get(key) ?? 0n));
  const all = holdingsIn(
    nftIds
      ? await countChosenNfts({ client, progress, ids: nftIds, areLogsComplete, options, reporter })
      : balances,
  );
  const excluded = new Set(options.exclude.map((address) => address.toLowerCase()));
  const wanted = all.filter(
    ({ address, balance }) => balance >= minBalance && !excluded.has(address.toLowerCase()),
  );
  const unclaimable = await findUnclaimable(client, wanted, block, reporter);
  reportUnclaimable(unclaimable, decimals, options, reporter);
  const dropped = new Set(options.walletsOnly ? Object.values(unclaimable).flat() : []);
  const rows = wanted.filter((holding) => !dropped.has(holding));

  if (!rows.length)
    reporter.warn({
      message: "No holder is left, so the list is empty. Check the token and the filters.",
      code: "SnapshotEmpty",
    });
  await writeHolders(storage, options.out, rows, decimals, reporter);
  await storage.remove(progressFileOf(options.out));
  return {
    standard,
    decimals,
    block,
    holders: rows.length,
    total: totalOf(rows),
    leftOut: all.length - rows.length,
    checked: options.balances !== "unchecked",
    matchesSupply,
    ...unclaimable,
  };
}

function tokenIdUnused(): ColdmintError {
  return new ColdmintError(
    `${option("tokenId")} is for an ERC-721 or ERC-1155, and this token's transfers are counted as amounts, without ids. Leave it out or, for the NFTs of an ERC-404, pass ${option("count", "nfts")}.`,
    { code: "SnapshotTokenIdUnused", option: "tokenId" },
  );
}

/** Returns one holding for each holder, largest first. */
function holdingsIn(balances: Balances): Holding[] {
  const totals: Balances = new Map();
  for (const [key, balance] of balances) if (balance) add(totals, holderOf(key), balance);
  return [...totals]
    .sort(([a, ofA], [b, ofB]) => (ofA === ofB ? (a < b ? -1 : 1) : ofA > ofB ? -1 : 1))
    .map(([holder, balance]) => ({ address: getAddress(holder), balance }));
}

function totalOf(holdings: Holding[]): bigint {
  return sum(holdings.map(({ balance }) => balance));
}

function reportUnclaimable(
  { burnAddresses, contracts }: Unclaimable,
  decimals: number,
  { walletsOnly }: SnapshotOptions,
  reporter: Reporter,
): void {
  const groups = [
    [
      burnAddresses,
      plural(burnAddresses.length, "burn address", "burn addresses"),
      "Nobody can claim from such an address.",
      "SnapshotHasBurnAddresses",
    ],
    [
      contracts,
      plural(contracts.length, "contract"),
      "A pool or a staking contract cannot claim.",
      "SnapshotHasContracts",
    ],
  ] as const;
  for (const [holdings, counted, why, code] of groups) {
    if (!holdings.length) continue;
    const each = holdings.map(({ address, balance }) => `${address} (${formatAmount(balance, decimals)})`);
    const who = `${counted} holding ${formatAmount(totalOf(holdings), decimals)}: ${firstFew(each)}.`;
    if (walletsOnly) reporter.note(`Left out ${who}`);
    else
      reporter.warn({
        message: `The list has ${who} ${why} Leave such holders out with ${option("walletsOnly")}.`,
        code,
        values: { count: holdings.length, total: totalOf(holdings), decimals, largest: holdings.slice(0, 5) },
        option: "walletsOnly",
      });
  }
}
