import { rmSync, statSync } from "node:fs";
import { type Client, getAddress } from "viem";
import { formatAmount, parseAmount, sum } from "../amounts.ts";
import { ColdmintError } from "../errors.ts";
import type { Reporter } from "../reporter.ts";
import { firstFew, plural } from "../text.ts";
import { checkBalances } from "./checkBalances.ts";
import { findUnclaimable, type Unclaimable } from "./findUnclaimable.ts";
import { add, holderOf } from "./ledger.ts";
import { probeToken } from "./probeToken.ts";
import { progressFileOf } from "./progressFile.ts";
import { scanToken } from "./scanToken.ts";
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

/** Writes a token's holders at a block as a CSV. An interrupted run goes on where it stopped. */
export async function takeSnapshot(
  client: Client,
  options: SnapshotOptions,
  reporter: Reporter,
): Promise<Snapshot> {
  if (statSync(options.out, { throwIfNoEntry: false })?.isDirectory())
    throw new ColdmintError(`${options.out} is a folder. Give --out a file's name, such as holders.csv.`);
  const probe = await probeToken(client, options.token);
  if (options.tokenId !== undefined && !probe.hasEditions)
    throw new ColdmintError("--token-id is for an ERC-1155, and this token is none. Leave it out.");
  if (options.count && probe.hasEditions)
    throw new ColdmintError(
      "--count is for a token with both coins and NFTs, not an ERC-1155. Leave it out.",
    );
  const leastIn = (decimals = 0): bigint => parseAmount(options.minBalance ?? "0", decimals, "--min-balance");
  // Refuses a bad amount before the long scan.
  leastIn(probe.decimals);

  const progress = await scanToken(client, probe.hasEditions, options, reporter);
  const { block } = progress;
  const kind = await tokenKindOf(client, probe, progress, options, reporter);
  const { standard, decimals } = kind;
  const least = leastIn(decimals);
  const { balances, matchesSupply } = await checkBalances({ client, kind, block, options, reporter });

  const all = holdingsIn(balances);
  const excluded = new Set(options.exclude.map((address) => address.toLowerCase()));
  const wanted = all.filter(
    ({ address, balance }) => balance >= least && !excluded.has(address.toLowerCase()),
  );
  const unclaimable = await findUnclaimable(client, wanted, block, reporter);
  reportUnclaimable(unclaimable, decimals, options, reporter);
  const dropped = new Set(options.walletsOnly ? Object.values(unclaimable).flat() : []);
  const rows = wanted.filter((holding) => !dropped.has(holding));

  if (!rows.length)
    reporter.warn("No holder is left, so the list is empty. Check the token and the filters.");
  writeHolders(options.out, rows, decimals, reporter);
  rmSync(progressFileOf(options.out), { force: true });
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

/** One for each holder, the largest first. */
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
      "Nobody can claim there.",
    ],
    [contracts, plural(contracts.length, "contract"), "A pool or a staking contract cannot claim."],
  ] as const;
  for (const [holdings, counted, why] of groups) {
    if (!holdings.length) continue;
    const each = holdings.map(({ address, balance }) => `${address} (${formatAmount(balance, decimals)})`);
    const who = `${counted} holding ${formatAmount(totalOf(holdings), decimals)}: ${firstFew(each)}.`;
    if (walletsOnly) reporter.note(`Left out ${who}`);
    else reporter.warn(`The list has ${who} ${why} Leave such holders out with --wallets-only.`);
  }
}
