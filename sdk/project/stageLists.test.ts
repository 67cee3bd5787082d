import { expect, test } from "vitest";
import { A, B, read } from "../../e2e/fixtures/lists/reading.ts";
import { silent } from "../reporter.ts";
import { memoryStorage } from "../storage/memoryStorage.ts";
import { buildStageLists } from "./stageLists.ts";

/** Builds a project in memory whose second stage has this list, and returns its warnings. */
async function build(content, fields = {}, standard = "erc721") {
  const storage = memoryStorage();
  await storage.write("/drop/list.csv", content);
  const stages = [
    { kind: "public", name: "Open" },
    { kind: "allowlist", name: "Friends", list: ["list.csv"], ...fields },
  ];
  const warnings = [];
  await buildStageLists(
    { config: { token: { standard }, stages }, storage, folder: "/drop" },
    { decimals: 0, priceDecimals: 18 },
    { ...silent, warn: (warning) => warnings.push(warning) },
  );
  return warnings;
}

test.each([
  [
    `wallet,points\n${A},2`,
    {},
    "ListQuotaColumnUnclear",
    "quotaColumn",
    `the stage's field quotaColumn: "none"`,
  ],
  [`${A}\noops`, {}, "ListRowsSkippable", "skipInvalid", "the stage's field skipInvalid, which"],
  [`${A},1\n${A},2`, {}, "ListRowsConflict", "list", "the stage's field duplicates"],
  [`wallet,qty\n${A},1.5`, {}, "ListRowsInvalid", "list", "is not a whole number. Round it.\n"],
  [`wallet,price,currency\n${A},1,${B}`, {}, "ListRowsInvalid", "list", "the config's currency"],
  ["alice.eth", {}, "ListRowsInvalid", "list", "resolve it with `ensRpcUrl`"],
  [A, { share: { total: "0" } }, "ShareTotalZero", "share", "total to share is 0"],
  [A, { list: ["gone.csv"] }, "ListNotFound", "list", "no list at /drop/gone.csv"],
  // A user's text is quoted as it is, even if it looks like one of our flags.
  [`${A}\n--sheet`, {}, "ListRowsSkippable", "skipInvalid", '"--sheet" is not an address'],
])(
  "an error for %j keeps its code, and names the stage's field",
  async (content, fields, code, field, advice) => {
    await expect(build(content, fields)).rejects.toMatchObject({
      code,
      field: `stages[1].${field}`,
      values: { stage: "Friends" },
      message: expect.stringContaining(advice),
    });
  },
);

test("an erc20 drop refuses a list with prices", async () => {
  await expect(build(`wallet,price\n${A},1`, {}, "erc20")).rejects.toMatchObject({
    code: "Erc20ListHasPrices",
    field: "stages[1].priceColumn",
  });
});

test("warnings name the stage's field too", async () => {
  expect(await build(`wallet,qty\n${A},"1,250"\n${B}0,1`, { skipInvalid: true })).toMatchObject([
    {
      code: "ListThousandsComma",
      field: "stages[1].decimalMark",
      message: expect.stringContaining('decimalMark: ","'),
    },
    {
      code: "ListRowsSkipped",
      field: "stages[1].list",
      values: { problems: [{ code: "RowAddressLength", values: { line: 3, digits: 41 } }] },
    },
  ]);
});

test("outside a config, a bad row has a code and values, and its advice names the library's option", async () => {
  const content = `wallet,qty\n${A},1\n${B},1.5\n0x${"ab".repeat(32)},1`;
  const { rejected } = await read(content, { skipInvalid: true, nameOption: undefined });
  expect(rejected[0]).toMatchObject({
    line: 3,
    code: "RowAmountNotWhole",
    values: { role: "quota", cell: "1.5" },
    option: "decimals",
    reason: expect.stringContaining("pass `decimals`"),
  });
  // The second row may hold a private key.
  expect([rejected[1].code, rejected[1].values]).toEqual(["RowAddressIsHashOrKey", undefined]);
});
