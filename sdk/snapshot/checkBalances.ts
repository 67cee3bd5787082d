import { type Client, getAddress, zeroAddress } from "viem";
import { sum, toDecimal } from "../amounts.ts";
import { isUnreachable } from "../chain/failures.ts";
import { readAll, tryReadAll } from "../chain/readAll.ts";
import { ColdmintError, summarize } from "../errors.ts";
import type { Reporter } from "../reporter.ts";
import { firstFew, plural } from "../text.ts";
import { option } from "../wording.ts";
import { isBurnAddress } from "./findUnclaimable.ts";
import { ifServed } from "./ifServed.ts";
import { holderOf } from "./ledger.ts";
import { missingLogsAdvice } from "./progressFile.ts";
import { startsTooLate } from "./scanToken.ts";
import type { TokenKind } from "./tokenKind.ts";
import type { Balances, SnapshotOptions } from "./types.ts";

type Check = { client: Client; kind: TokenKind; block: bigint; options: SnapshotOptions; reporter: Reporter };

const READS_AT_ONCE = 1000;
const MAX_UNLOGGED_NFTS = 10n ** 8n;

/** Returns the balances to write, and whether the supply confirms that no holder is missing. Throws if they do not add up. */
export async function checkBalances(check: Check): Promise<{ balances: Balances; matchesSupply: boolean }> {
  const { kind, options, reporter } = check;
  const isChecked = options.balances !== "unchecked";
  const balances = isChecked ? await readBalances(check) : kind.fromLogs;
  const differing = [...balances.keys()].filter(
    (key) => balances.get(key) !== (kind.fromLogs.get(key) ?? 0n),
  );
  if (kind.standard === "erc721" && differing.some((key) => (balances.get(key) ?? 0n) > MAX_UNLOGGED_NFTS))
    throw new ColdmintError(
      `This token logs NFTs, but its balances are too large to count them. To read them as coins, pass ${option("count", "coins")} and ${option("balances", "chain")}.`,
      { code: "SnapshotBalancesTooLarge", option: "count" },
    );
  const overdrawn = [...balances].find(([, balance]) => balance < 0n);
  if (overdrawn)
    throw new ColdmintError(
      `${getAddress(holderOf(overdrawn[0]))} sent more than it received. If the token mints without a Transfer, use ${option("balances", "chain")}. ${missingLogsAdvice(options.out)}`,
      {
        code: "SnapshotBalanceNegative",
        values: { holder: getAddress(holderOf(overdrawn[0])) },
        option: "balances",
      },
    );

  const supply = await (isChecked ? kind.readSupply() : ifServed(kind.readSupply()));
  const matchesSupply = supply !== undefined && (await checkSupply(check, balances, supply, differing));
  if (supply === undefined) await checkWithoutSupply(check, balances);

  // Balances that add up to the whole supply are correct, even if a custom event and not a Transfer changed them.
  const unexplained = differing.filter((key) => !matchesSupply || !kind.named.has(key));
  if (unexplained.length && options.balances === "logs")
    throw new ColdmintError(
      `The transfers do not add up to the chain's balance for ${plural(unexplained.length, "holder")}: ${firstFew(unexplained.map(holderOf))}. If the token changes balances without transfers, take the chain's with ${option("balances", "chain")}. ${missingLogsAdvice(options.out)}`,
      {
        code: "SnapshotBalancesDiffer",
        values: { count: unexplained.length, holders: unexplained.slice(0, 5).map(holderOf) },
        option: "balances",
      },
    );
  if (supply === undefined && isChecked)
    reporter.warn({
      message: "There is no supply to compare with, so a holder who appears in no log would go unnoticed.",
      code: "SnapshotHasNoSupply",
    });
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
          `The RPC cannot read balances at block ${block} (${summarize(cause)}). Use an archive node, or skip the check with ${option("balances", "unchecked")}.`,
          {
            code: "SnapshotNeedsArchiveNode",
            values: { block, reason: summarize(cause) },
            option: "balances",
            cause,
          },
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
  const zeroReads = (kind.editions ?? [0n]).map((id) => kind.balanceRead(`${zeroAddress}/${id}`));
  const atZero = (await tryReadAll(client, zeroReads, block)) as (bigint | undefined)[];
  if (supply === held + sum(atZero.map((balance) => balance ?? 0n))) return true;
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
  const values = { held, supply, decimals: kind.decimals };
  if (options.ignoreSupply) {
    reporter.warn({ message: mismatch, code: "SnapshotSupplyIgnored", values });
    return false;
  }
  const alsoChain =
    differing.length && options.balances === "logs" ? `${option("balances", "chain")} and ` : "";
  const fix =
    options.balances === "unchecked"
      ? `Use ${option("balances", "chain")}, which also finds holders by the token's other events.`
      : `Only if you know that the token counts its supply in its own way, or rounds its balances, pass ${alsoChain}${option("ignoreSupply")}.`;
  throw new ColdmintError(
    `${mismatch} ${held < supply ? "So holders may be missing. " : ""}${missingLogsAdvice(options.out)} ${fix}`,
    {
      code: "SnapshotSupplyDiffers",
      values,
      option: options.balances === "unchecked" ? "balances" : "ignoreSupply",
    },
  );
}

async function checkWithoutSupply({ client, kind, options }: Check, balances: Balances): Promise<void> {
  if (await startsTooLate(client, options))
    throw new ColdmintError(
      `The token was transferred before block ${options.fromBlock}, so holders would be missing. Leave out ${option("fromBlock")}.`,
      { code: "SnapshotStartsTooLate", values: { fromBlock: options.fromBlock }, option: "fromBlock" },
    );
  if (kind.fromLogs.size || [...balances.values()].some(Boolean)) return;
  const fix =
    options.balances === "unchecked"
      ? ` If it mints without a Transfer, use ${option("balances", "chain")}.`
      : "";
  throw new ColdmintError(
    `The token's logs show no holder. Check its address, ${option("block")} and ${option("tokenId")}.${fix} ${missingLogsAdvice(options.out)}`,
    { code: "SnapshotFoundNoHolder" },
  );
}
