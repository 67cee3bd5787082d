// Turns a live drop's stages into those of a config, and each list into a CSV file that builds to its root.

import { type Hex, zeroAddress } from "viem";
import type { Entries } from "../allowlist/EntryTable.ts";
import { MAX_UINT256, toDecimal } from "../amounts.ts";
import type { DropConfig } from "../config/schema.ts";
import type { Drop, Stage } from "../drop/types.ts";
import type { Units } from "../drop/words.ts";
import { type ConfigKind, configRulesOf, isConfigKind } from "../stages/configs.ts";
import { traitsOf } from "../stages/traits.ts";
import { fieldWriters, numberIfExact } from "./fieldWriters.ts";

/** A file for the project's folder. Its lines are made as they are read, since a list can have millions. */
export type ListFile = { path: string; lines(): Iterable<string> };

/** The stages that belong in a config. A config leaves closed stages out, and cannot describe a third-party rule. */
export function configurableStages({ stages }: Drop): (Stage & { kind: ConfigKind })[] {
  return stages.filter(
    (stage): stage is Stage & { kind: ConfigKind } => !stage.closed && isConfigKind(stage.kind),
  );
}

/** A stage whose list is not in `lists` still names a file, so that `deploy` stops there instead of closing it. */
export function stageConfigsOf(
  drop: Drop,
  lists: ReadonlyMap<Hex, Entries>,
): { stages: DropConfig["stages"]; files: ListFile[] } {
  const write = fieldWriters(drop);
  const files: ListFile[] = [];
  const stages = configurableStages(drop).map((stage) => {
    const { hasList } = traitsOf(stage);
    const list = lists.get(stage.root);
    const price = list && commonPriceOf(list);
    const path = listPathOf(stage);
    if (list) files.push({ path, lines: () => csvOf(drop, list, price === undefined) });
    return {
      name: stage.name,
      kind: stage.kind,
      ...(hasList && { list: path }),
      // An auction's list has no prices, and its config has no price field.
      ...(!!price && { price: write.price(price) }),
      ...(drop.standard === "erc1155" && { tokenId: numberIfExact(stage.tokenId) }),
      ...configRulesOf(stage).fromChain(stage, write),
      start: write.time(stage.start),
      end: write.time(stage.end),
      maxSupply: write.tokens(stage.maxSupply),
      deliverTo: stage.deliverToAnyone ? "anyone" : undefined,
      delegationContract: hasList && stage.scope !== zeroAddress ? stage.scope : undefined,
    };
  });
  return { stages: stages as DropConfig["stages"], files };
}

/** A list with every quota and, if `withPrices`, every price written out. */
export function* csvOf(
  { token, currency }: Units,
  { table, rows }: Entries,
  withPrices: boolean,
): Generator<string> {
  yield withPrices ? "address,quota,price\n" : "address,quota\n";
  for (const row of rows) {
    const quota =
      table.quota(row) === MAX_UINT256 ? "unlimited" : toDecimal(table.quota(row), token.decimals);
    const price = withPrices ? `,${toDecimal(table.price(row), currency.decimals)}` : "";
    yield `${table.address(row)},${quota}${price}\n`;
  }
}

/** The price of every row, or undefined if they differ. */
export function commonPriceOf({ table, rows }: Entries): bigint | undefined {
  const price = table.price(rows[0] as number);
  return rows.every((row) => table.price(row) === price) ? price : undefined;
}

/** A stage's name can be any text, so only its letters and digits go into a path. The number makes the path unique. */
function listPathOf({ number, name }: Stage): string {
  const words = name.toLowerCase().match(/[a-z0-9]+/g) ?? [];
  return `lists/${["stage", number, ...words].join("-")}.csv`;
}
