import { type Client, getAddress, zeroAddress } from "viem";
import { sum, toDecimal } from "../amounts.ts";
import { isUnreachable } from "../chain/failures.ts";
import { readAll, tryReadAll } from "../chain/readAll.ts";
import { ColdmintError, summarize } from "../errors.ts";
import type { Reporter } from "../reporter.ts";
import { firstFew, plural } from "../text.ts";
import { isBurnAddress } from "./findUnclaimable.ts";
import { ifServed } from "./ifServed.ts";
import { holderOf } from "./ledger.ts";
import { missingLogs } from "./progressFile.ts";
import { startsTooLate } from "./scanToken.ts";
import type { TokenKind } from "./tokenKind.ts";
import type { Balances, SnapshotOptions } from "./types.ts";

type Check = { client: Client; kind: TokenKind; block: bigint; options: SnapshotOptions; reporter: Reporter };

const READS_AT_ONCE = 1000;
const MAX_UNLOGGED_NFTS = 10n ** 8n;

/** The balances to write, and whether the supply shows that no holder is missing. Refuses what does not add up. */
export async function checkBalances(check: Check): Promise<{ balances: Balances; matchesSupply: boolean }> {
  const { kind, options, reporter } = check;
  const isChecked = options.balances !== "unchecked";
  const balances = isChecked ? await readBalances(check) : kind.fromLogs;
  const differing = [...balances.keys()].filter(
    (key) => balances.get(key) !== (kind.fromLogs.get(key) ?? 0n),
  );
  if (kind.standard === "erc721" && differing.some((key) => (balances.get(key) ?? 0n) > MAX_UNLOGGED_NFTS))
    throw new ColdmintError(
      "This token logs NFTs, but its balances are too large to count them. To read them as coins, pass --count coins --balances chain.",
    );
  const overdrawn = [...balances].find(([, balance]) => balance < 0n);
  if (overdrawn)
    throw new ColdmintError(
      `${getAddress(holderOf(overdrawn[0]))} sent more than it received. If the token mints without a Transfer, use --balances chain. ${missingLogs(options.out)}`,
    );

  const supply = await (isChecked ? kind.readSupply() : ifServed(kind.readSupply()));
  const matchesSupply = supply !== undefined && (await checkSupply(check, balances, supply, differing));
  if (supply === undefined) await checkWithoutSupply(check, balances);

  // Balances that make up the whole supply are right, whichever of the token's own events brought them about.
  const unexplained = differing.filter((key) => !matchesSupply || !kind.named.has(key));
  if (unexplained.length && options.balances === "logs")
    throw new ColdmintError(
      `The transfers do not add up to the chain's balance for ${plural(unexplained.length, "holder")}: ${firstFew(unexplained.map(holderOf))}. If the token changes balances without transfers, take the chain's with --balances chain. ${missingLogs(options.out)}`,
    );
  if (supply === undefined && isChecked)
    reporter.warn("There is no supply to compare with, so a holder whom no log names would go unnoticed.");
  return { balances, matchesSupply };
}

async function readBalances({ client, kind, block, reporter }: Check): Promise<Balances> {
  const keys = [...new Set([...kind.fromLogs.keys(), ...kind.named])].filter((key) => key !== zeroAddress);
  const balances: Balances = new Map();
  for (let at = 0; at < keys.length; at += READS_AT_ONCE) {
    const some = keys.slice(at, at + READS_AT_ONCE);
    const actual = await readAll<bigint[]>(client, some.map(kind.balanceRead), block).catch(
      (cause: unknown) => {
        if (isUnreachable(cause)) throw cause;
        throw new ColdmintError(
          `The RPC cannot tell balances at block ${block} (${summarize(cause)}). Use an archive node, or skip the check with --balances unchecked.`,
          { cause },
        );
      },
    );
    for (const [position, key] of some.entries()) balances.set(key, actual[position] as bigint);
    reporter.progress("Checking balances", at + some.length, keys.length);
  }
  return balances;
}

async function checkSupply(
  { client, kind, block, options, reporter }: Check,
  balances: Balances,
  supply: bigint,
  differing: string[],
): Promise<boolean> {
  const held = sum([...balances.values()]);
  if (supply === held) return true;
  const zeroRead = kind.balanceRead(`${zeroAddress}/${options.tokenId ?? 0n}`);
  const [atZero = 0n] = (await tryReadAll(client, [zeroRead], block)) as [bigint?];
  if (supply === held + atZero) return true;
  const burned = sum(
    [...balances].flatMap(([key, balance]) => (isBurnAddress(holderOf(key)) ? balance : [])),
  );
  if (supply === held - burned) {
    reporter.note(
      `The token's totalSupply leaves out the ${toDecimal(burned, kind.decimals)} at burn addresses.`,
    );
    return true;
  }

  const mismatch = `The holders have ${toDecimal(held, kind.decimals)}, and the token's totalSupply is ${toDecimal(supply, kind.decimals)}.`;
  if (options.ignoreSupply) {
    reporter.warn(mismatch);
    return false;
  }
  const flags = `${differing.length && options.balances === "logs" ? "--balances chain " : ""}--ignore-supply`;
  const mend =
    options.balances === "unchecked"
      ? "Use --balances chain, which also finds holders by the token's other events."
      : `Only if you know that the token counts its supply in its own way, or rounds its balances, pass ${flags}.`;
  throw new ColdmintError(
    `${mismatch} ${held < supply ? "So holders may be missing. " : ""}${missingLogs(options.out)} ${mend}`,
  );
}

async function checkWithoutSupply({ client, kind, options }: Check, balances: Balances): Promise<void> {
  if (await startsTooLate(client, options))
    throw new ColdmintError(
      `The token moved before block ${options.fromBlock}, so holders would be missing. Leave out --from-block.`,
    );
  if (kind.fromLogs.size || [...balances.values()].some(Boolean)) return;
  const mend =
    options.balances === "unchecked" ? " If it mints without a Transfer, use --balances chain." : "";
  throw new ColdmintError(
    `The token's logs show no holder. Check its address, --block and --token-id.${mend} ${missingLogs(options.out)}`,
  );
}
