import { describe, expect, test } from "vitest";
import { A, B, C, numbered, read, refusal } from "../../../e2e/fixtures/lists/reading.ts";
import { workbook } from "../../../e2e/fixtures/lists/workbook.ts";
import { MAX_UINT256 } from "../../amounts.ts";
import { memoryStorage } from "../../storage/memoryStorage.ts";
import { fileSource } from "./sources.ts";
import { MAX_ROWS, type ReadOptions } from "./types.ts";

type Options = Partial<ReadOptions>;
const PLAIN = ["A,1,0", "B,1,0"];
const QUOTAS = ["A,2,0", "B,3,0"];
const ETHER = 10n ** 18n;
const NATIVE = `0x${"e".repeat(40)}`;
const THIRDWEB = "address,maxClaimable,price,currencyAddress";

describe("forms of a list", () => {
  const table = `Zoë's list\nName,Wallet,Qty\nRené,${A},2\nLi,${B},3\n`;
  test.each<[string, string | Buffer]>([
    ["tabs", table.replaceAll(",", "\t")],
    ["semicolons", `sep=;\n${table.replaceAll(",", ";")}`],
    ["bars", table.replaceAll(",", " | ")],
    ["spaces", `Wallet Address  Qty\n${A}  2\n${B} 3`],
    ["colons", `${A}: 2\n${B}: 3`],
    ["CR", table.replaceAll("\n", "\r")],
    ["CR CR LF", table.replaceAll("\n", "\r\r\n")],
    ["UTF-16 with a mark", Buffer.from(`\ufeff${table}`, "utf16le")],
    ["UTF-16 without one", Buffer.from(table, "utf16le")],
    ["UTF-16, big-endian", Buffer.from(`\ufeff${table}`, "utf16le").swap16()],
    ["a legacy code page", Buffer.from(table.replace(A, `\xa0${A}`), "latin1")],
    ["any case and prefix", `${A.slice(2)},2\n${B.toUpperCase()},3`],
    ["invisible characters", `\u200b${A}\u2060,\u200e2\n\n,\n'${B},3\u00a0\n\x1a`],
    ["spaces before quotes", `name, wallet, qty\n"a, b", "${A}", "2"\nc, ${B}, 3`],
    ["an inch mark", `wallet,note,qty\n${A},5" tall,2\n${B},x,3`],
    ["joined exports", `wallet,qty\n${A},2\nwallet,qty\n${B},3`],
    ["a title that names the contract", `Contract,${C}\n\nwallet,qty\n${A},2\n${B},3`],
    ["a form", `Timestamp,Email Address,What is your wallet?,Number of NFTs\n1/2/27,a@b.co,${A},2\n,,${B},3`],
    ["a token's column", `owner,Token Address,balance_wei\n${A},${C},2\n${B},${C},3`],
    [
      "Etherscan's NFT holders",
      `"HolderAddress","Quantity","PendingBalanceUpdate"\n"${A}","2","No"\n"${B}","3","No"`,
    ],
    [
      "JSON rows",
      JSON.stringify([
        ["wallet_address", "qty"],
        [A, 2],
        [B, "3.0"],
      ]),
    ],
    ["a wrapped JSON map", JSON.stringify({ name: "x", claims: { [A]: { amount: 2 }, [B]: { amount: 3 } } })],
    [
      "nested JSON",
      JSON.stringify([
        { address: A, mint: { qty: 2 } },
        { address: B, mint: { qty: 3 } },
      ]),
    ],
    ["a chat's code fence", `\`\`\`json\n{"${A}": 2, "${B}": 3}\n\`\`\`\n`],
    ["a map in source code", `{'${A}': 2, ${B}: 3,}`],
    [
      "a workbook",
      workbook({ Notes: [["none"]], List: [["Winners"], [], ["Wallet", "Qty"], [A, 2], [B, 3]] }),
    ],
  ])("%s", async (_, content) => {
    expect((await read(content)).rows).toEqual(QUOTAS);
  });

  test.each([`${A}, ${B}`, `${A} ${B}`, `${A},\n${B},`, `Wallet Address\n${A}\n${B}`, `['${A}','${B}']`])(
    "addresses alone: %j",
    async (content) => expect((await read(content)).rows).toEqual(PLAIN),
  );

  test("a price under a header with spaces is no quota", async () => {
    expect((await read(`Wallet Address  Price\n${A}  2`)).rows).toEqual([`A,1,${2n * ETHER}`]);
  });

  test("thirdweb's snapshots", async () => {
    const native = `${THIRDWEB}\n${A},2,0.5,${NATIVE}\n${B},unlimited,unlimited,0x${"0".repeat(40)}`;
    expect((await read(native, { price: 7n })).rows).toEqual([`A,2,${ETHER / 2n}`, `B,${MAX_UINT256},7`]);
    const inToken = `${THIRDWEB}\n${A},2,0.5,${C}`;
    expect((await read(inToken, { currency: C, priceDecimals: 6 })).rows).toEqual(["A,2,500000"]);
    expect(await refusal(inToken)).toMatch(/list:2: this row is priced in/);
    expect(await refusal(native, { currency: C })).toMatch(/1 problem.*\nlist:2: this row is priced in/);
  });

  test("a workbook's numbers are read as typed, and its sheets are not guessed", async () => {
    const book = workbook({
      One: [
        ["wallet", "price"],
        [A, 0.1 + 0.2],
        [B, 1.125],
      ],
      Two: [[], [C, 1e18]],
    });
    expect(await refusal(book)).toMatch(/"One", "Two".*--sheet/);
    expect((await read(book, { sheet: "one", priceDecimals: 3 })).rows).toEqual(["A,1,300", "B,1,1125"]);
    expect(await refusal(book, { sheet: "Two" })).toMatch(/list:2: .*dropped digits/);
  });

  test.each([
    [`wallet,qty,note\n${A},2,"see\n${B}"`, /inside a cell of several lines/],
    [`Holders of ${C}\nwallet,qty\n${A},2`, /address above the header/],
  ])("warns of what it leaves unused: %j", async (content, warning) => {
    expect((await read(content)).warnings).toEqual([expect.stringMatching(warning)]);
  });
});

describe("amounts", () => {
  test.each<[string, bigint, Options?]>([
    ["1,250,000", 1_250_000n],
    ["1.250.000", 1_250_000n],
    ["1'250", 1250n],
    ["12,50,000", 1_250_000n],
    ["1,250", 1250n],
    ["1.250", 1250n, { decimalMark: "," }],
    ["1.250", 125n, { decimals: 2 }],
    ["1.250,5", 125_050n, { decimals: 2 }],
    ["0,125", 125n, { decimals: 3 }],
    [String(MAX_UINT256), MAX_UINT256],
  ])("%s is %s", async (cell, quota, options) => {
    expect((await read(`wallet,qty\n${A},"${cell}"`, options)).rows).toEqual([`A,${quota},0`]);
  });

  test("a decimal mark far down the file settles an amount at its top", async () => {
    const content = `wallet\tqty\n${A}\t1.250\n${numbered(600).join("\t1\n")}\t1\n${B}\t0,5`;
    expect((await read(content, { decimals: 1 })).rows[0]).toBe("A,12500,0");
  });
});

describe("refusals", () => {
  const cases: [string | Buffer, RegExp][] = [
    [`gm! here is mine ${A} thanks\n@bob: ${B}\n@cy: ${C}`, /:1: /],
    [`wallet,qty\n${A},1.000`, /:2: .*1000 or 1\b.*--decimal-mark/],
    [`wallet\tprice\n${A}\t1.250\n${B}\t0,5`, /:2: .*1250 or 1.25/],
    [`wallet,qty\n${A},${MAX_UINT256 + 1n}`, /:2: .*too large/],
    [`wallet,price\n${A},0.${"1".repeat(19)}`, /:2: .*more than 18 decimals/],
    [`wallet,qty\n${A},1,000`, /:2: this row has 3 cells/],
    [`wallet,qty,note\n${A},1,000`, /:2: "1,000" looks like one amount/],
    [`wallet,qty,note\n${A},1,250,`, /:2: "1,250" looks like one amount/],
    [`wallet,qty,\n${A},1,250`, /:2: "1,250" looks like one amount/],
    [`wallet,price,note\n${A},0,05`, /:2: "0,05" looks like one amount/],
    [`${A},2x\n${B},3 NFTs`, /:1: .*not a number.*\n.*:2: /],
    [`wallet,points\n${A},2`, /"points".*--quota-column 2/],
    [`${A},2,0.1`, /column 2 or column 3.*--quota-column/],
    [`wallet,balance,amount\n${A},2,3`, /"balance".*"amount".*--quota-column/],
    [`wallet,Amount (USD)\n${A},2`, /--quota-column 2/],
    [`wallet,Price (USDC)\n${A},2`, /--price-column 2/],
    [`Referrer wallet,ETH\n${A},${B}`, /"Referrer wallet".*"ETH".*--address-column/],
    [`${A},${B}\n${C}`, /--address-column all/],
    [`alice.cb.id\n${A}`, /:1: "alice.cb.id" is a name/],
    [`${B.slice(4, 24)}\n${A}`, /:1: .* is not an address/],
    [`["soon",\n"${A}"]`, /:1: "soon" is not an address/],
    [`[5,\n"${A}"]`, /:1: "5" is not an address/],
    [`wallet,qty\n${A},2\n,3\nTotal,5`, /:3: the address is missing.*\n.*:4: "Total"/],
    [`wallet,note\n${A},"a\nb"\n${B}0,c`, /:4: .*41 digits/],
    [`["${A}"\n"${B}"]`, /:2: this is not valid JSON/],
    [`{"og":["${A}"],"wl":["${B}"]}`, /"og", "wl"/],
    [`${numbered(600).join("\n")}\n${A},5`, /:601: /],
    ["%PDF-1.7", /Save it as CSV/],
    [workbook({ One: [[A]] }).subarray(0, 99), /cannot be read as an .xlsx/],
  ];
  for (const [content, message] of cases)
    test(`${message} for ${JSON.stringify(String(content.slice(0, 20)))}`, async () =>
      expect(await refusal(content)).toMatch(message));

  test("an open quote cannot be skipped, since it hides the rows after it", async () => {
    const content = `wallet,note\n${A},x\n${B},"hi\n${C},y\n`;
    expect(await refusal(content, { skipInvalid: true })).toMatch(/:3: a quote/);
  });

  test("a key that was typed in place of a path is not in the error's values", async () => {
    await expect(fileSource(memoryStorage(), `0x${"ab".repeat(32)}`)).rejects.toMatchObject({
      code: "ListNotFound",
      values: { file: "<hidden>" },
    });
  });

  test("a list past the limit is refused before it is parsed", async () => {
    const content = Buffer.alloc((MAX_ROWS + 1000) * 41, `${"z".repeat(40)}\n`);
    expect(await refusal(content)).toMatch(/past 10,000,000 rows/);
  });
});

test("columns are chosen by name or number", async () => {
  const content = `hot,cold,points,qty\n${C},${A},2,9\n${C},${B},3,9`;
  expect((await read(content, { addressColumn: "Cold", quotaColumn: "3" })).rows).toEqual(QUOTAS);
  expect((await read(content, { addressColumn: "2", quotaColumn: "none" })).rows).toEqual(PLAIN);
  expect((await read(`${A},${B}\n${A}`, { addressColumn: "all" })).rows).toEqual(PLAIN);
  expect(await refusal(content, { addressColumn: "warm" })).toMatch(/no column "warm".*"hot"/);
});

describe("repeats", () => {
  const files = [`wallet,qty\n${A},2`, `wallet,qty\n${A.toLowerCase()},5\n${A},1`];
  test.each([
    ["sum", 8],
    ["max", 5],
    ["first", 2],
  ] as const)("%s", async (duplicates, quota) => {
    expect((await read(files, { duplicates })).rows).toEqual([`A,${quota},0`]);
  });

  test("with amounts, they are neither merged nor skipped without a rule", async () => {
    expect(await refusal([A, `${A},2\n${B},1`], { skipInvalid: true })).toMatch(
      /list:1: .*list2:1.*--duplicates/,
    );
  });

  test("quotas at different prices are not summed", async () => {
    expect(await refusal(`wallet,price\n${A},1\n${A},2`, { duplicates: "sum" })).toMatch(/prices differ/);
  });
});

test("a row is read the same wherever a chunk ends in it", async () => {
  const row = `"é\r\n""x""", "${A}", "2,000"\r\n`;
  const head = `note,wallet,qty\r\n${numbered(600)
    .map((address) => `,${address},1\r\n`)
    .join("")}`;
  const length = Buffer.byteLength(row);
  for (let cut = 0; cut <= length; cut += cut < 18 || cut > length - 16 ? 1 : 7) {
    const filler = `,${B},3\r\n`.padStart(2 ** 20 - head.length - cut, "x");
    const { rows, rejected } = await read(`${head}${filler}${row},oops,1`, { skipInvalid: true });
    expect(rows.slice(600)).toEqual(["B,3,0", "A,2000,0"]);
    expect(rejected).toMatchObject([{ line: 605, value: "oops" }]);
  }
});
