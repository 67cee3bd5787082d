import { resolve } from "pathe";
import { hashSharded, type ShardedList } from "../allowlist/formats/sharded.ts";
import { type ReadList, readList } from "../allowlist/read/readList.ts";
import { readShares } from "../allowlist/read/readShares.ts";
import { rejectedRowsWarning } from "../allowlist/read/rejectedRows.ts";
import { fileSource } from "../allowlist/read/sources.ts";
import type { ReadOptions } from "../allowlist/read/types.ts";
import { parseAmount } from "../amounts.ts";
import { chainFromConfig } from "../chain/chains.ts";
import type { Project } from "../config/project.ts";
import { isFungible } from "../drop/standards.ts";
import { ColdmintError, linesOf, type ProblemDetails } from "../errors.ts";
import type { Reporter } from "../reporter.ts";
import { listReading } from "../stages/listReading.ts";
import { traitsOf } from "../stages/traits.ts";
import { quote } from "../text.ts";
import { option } from "../wording.ts";

export type ListContext = {
  decimals: number;
  priceDecimals: number;
  ensRpcUrl?: string;
  chainId?: number;
  readOnly?: boolean;
};

export type StageList = ShardedList & Pick<ReadList, "rereadings">;

/** Reads and hashes the list of each stage that has one. The result is keyed by the stage's name. */
export async function buildStageLists(
  { config, storage, folder }: Project,
  context: ListContext,
  reporter: Reporter,
): Promise<Map<string, StageList>> {
  const lists = new Map<string, StageList>();
  // ENS names are resolved for the config's chain, so that a rehearsal on a local one saves what the launch will use.
  const chainId = config.chain === undefined ? context.chainId : chainFromConfig(config.chain).id;
  for (const [at, stage] of config.stages.entries()) {
    if (!("list" in stage) || !stage.list) continue;
    const options: ReadOptions = {
      ...stage,
      ...context,
      chainId,
      quota: parseAmount(stage.quota ?? "1", context.decimals, { field: `stages[${at}].quota` }),
      price: parseAmount(("price" in stage && stage.price) || "0", context.priceDecimals, {
        field: `stages[${at}].price`,
      }),
      currency: config.currency,
      nameOption: nameField,
      hasFixedDecimals: true,
    };
    const stageReporter: Reporter = {
      ...reporter,
      warn: (problem) => reporter.warn({ ...problem, ...placeInConfig(at, problem) }),
    };
    try {
      const sources = await Promise.all(stage.list.map((path) => fileSource(storage, resolve(folder, path))));
      const list = await ("share" in stage && stage.share
        ? readShares(sources, options, stage.share, stageReporter)
        : readList(sources, options, stageReporter));
      if (list.rejected.length) stageReporter.warn(rejectedRowsWarning(list.rejected));
      if (traitsOf(stage).hasChangingPrice)
        requireNoPrices(list, "AuctionListHasPrices", "an auction sets its own");
      if (isFungible(config.token.standard))
        requireNoPrices(list, "Erc20ListHasPrices", "an erc20 claim is free");
      lists.set(stage.name, { ...(await hashSharded(list, reporter)), rereadings: list.rereadings });
    } catch (error) {
      if (!(error instanceof ColdmintError)) throw error;
      throw new ColdmintError(linesOf(error, `stages[${at}].list, of ${quote(stage.name)}: `), {
        code: error.code,
        values: { ...error.values, stage: stage.name },
        ...placeInConfig(at, error),
        cause: error,
      });
    }
  }
  return lists;
}

function requireNoPrices({ table }: ReadList, code: string, reason: string): void {
  if (!table.prices.some(Boolean)) return;
  throw new ColdmintError(
    `The list has prices, and ${reason}. Remove them, or ignore them with ${nameField("priceColumn", "none")}.`,
    { code, option: "priceColumn" },
  );
}

function isStageField(name: string): boolean {
  return name in listReading || name === "quota" || name === "share";
}

/** In a config, nearly all of the list reader's options are fields of the stage. */
function nameField(name: string, value?: string | number | true): string {
  if (name === "currency") return "the config's currency";
  if (!isStageField(name)) return option(name, value);
  return `the stage's field ${name}${value === undefined ? "" : `: ${JSON.stringify(value)}`}`;
}

/** Returns the config field that a reader's problem points to. It is the stage's `list` unless another can fix it. */
function placeInConfig(
  stage: number,
  { option: name = "list" }: ProblemDetails,
): Pick<ProblemDetails, "field" | "option"> {
  if (name === "list" || isStageField(name)) return { field: `stages[${stage}].${name}`, option: undefined };
  return { field: `stages[${stage}].list`, option: name };
}
