import { resolve } from "pathe";
import { hashSharded, type ShardedList } from "../allowlist/formats/sharded.ts";
import { DECIMALS_ADVICE } from "../allowlist/read/amountCells.ts";
import { describeProblems } from "../allowlist/read/describeProblems.ts";
import { type ReadList, readList } from "../allowlist/read/readList.ts";
import { readShares } from "../allowlist/read/readShares.ts";
import { fileSource } from "../allowlist/read/sources.ts";
import { parseAmount } from "../amounts.ts";
import { chainFromConfig } from "../chain/chains.ts";
import type { Project } from "../config/project.ts";
import { isFungible } from "../drop/standards.ts";
import { ColdmintError } from "../errors.ts";
import type { Reporter } from "../reporter.ts";
import { traitsOf } from "../stages/traits.ts";
import { plural, quote } from "../text.ts";

export type ListContext = {
  decimals: number;
  priceDecimals: number;
  ensRpcUrl?: string;
  chainId?: number;
  readOnly?: boolean;
};

export type StageList = ShardedList & Pick<ReadList, "rereadings">;

/** Reads and hashes the list of each stage that has one, by the stage's name. */
export async function buildStageLists(
  { config, storage, folder }: Project,
  context: ListContext,
  reporter: Reporter,
): Promise<Map<string, StageList>> {
  const lists = new Map<string, StageList>();
  // A rehearsal on a local chain saves the answers that the launch will use.
  const chainId = config.chain === undefined ? context.chainId : chainFromConfig(config.chain).id;
  const asFields: Reporter = {
    ...reporter,
    warn: (problem) => reporter.warn(inConfigTerms(typeof problem === "string" ? problem : problem.message)),
  };
  for (const [at, stage] of config.stages.entries()) {
    if (!("list" in stage) || !stage.list) continue;
    const isPriced = !traitsOf(stage).hasChangingPrice;
    const quota = parseAmount(stage.quota ?? "1", context.decimals, `stages[${at}].quota`);
    const price = parseAmount(
      ("price" in stage && stage.price) || "0",
      context.priceDecimals,
      `stages[${at}].price`,
    );
    try {
      const sources = await Promise.all(stage.list.map((path) => fileSource(storage, resolve(folder, path))));
      const reading = { ...stage, ...context, chainId, quota, price, currency: config.currency };
      const list = await ("share" in stage && stage.share
        ? readShares(sources, reading, stage.share, asFields)
        : readList(sources, reading, asFields));
      if (list.rejected.length) {
        const rows = describeProblems(list.rejected).join("\n");
        asFields.warn(`Left out ${plural(list.rejected.length, "bad row")}:\n${rows}`);
      }
      if ((isFungible(config.token.standard) || !isPriced) && list.table.prices.some(Boolean)) {
        throw new ColdmintError(
          `The list has prices, and ${isPriced ? "an erc20 claim is free" : "an auction sets its own"}. Remove them, or ignore them with --price-column none.`,
        );
      }
      lists.set(stage.name, { ...(await hashSharded(list, reporter)), rereadings: list.rereadings });
    } catch (error) {
      if (!(error instanceof ColdmintError)) throw error;
      throw new ColdmintError(
        `stages[${at}].list, of ${quote(stage.name)}: ${inConfigTerms(error.message)}`,
        { cause: error },
      );
    }
  }
  return lists;
}

/** The list reader's advice names flags, which in a config are fields of the stage. */
function inConfigTerms(message: string): string {
  return message
    .replace(DECIMALS_ADVICE, "")
    .replace("--currency", "the config's currency")
    .replace(
      /--(duplicates|skip-invalid|(?:address|quota|price)-column|quota-unit|only-token|quota(?![-\w])|sheet|decimal-mark)\b/g,
      (_, flag: string) => {
        return `the stage's field ${flag.replace(/-(.)/, (_dash, letter: string) => letter.toUpperCase())}`;
      },
    );
}
