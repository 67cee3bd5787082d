// Files that say more than who gets how much: weights, schedules, editions and pages.
import { describe, expect, test } from "vitest";
import { A, B, C, numbered, read, refusal } from "../../../e2e/fixtures/lists/reading.ts";
import { describeRereadings } from "./rereadings.ts";

const json = JSON.stringify;
const QUOTAS = ["A,2,0", "B,3,0"];
const table = (names, a, b) => `wallet,${names}\n${A},${a}\n${B},${b}`;

describe("weights", () => {
  const AS_WEIGHTS = { asWeights: true, extraDecimals: 6, quota: 10n ** 6n };
  const weights = async (content, options = {}) =>
    (await read(content, { ...AS_WEIGHTS, ...options })).rows.map((row) => Number(row.split(",")[1]) / 1e6);

  test.each([
    ...["percentage", "pct", "%", "Share (%)", "weight", "% of total", "Amount (USD)"].map((name) => [
      table(name, 60, 40),
      [60, 40],
    ]),
    [table("rank,percent", "1,60%", "2,40 %"), [60, 40]],
    [`${A};12,5 %\n${B};87,5 %`, [12.5, 87.5]],
    [table("amount", '"$1,200.50"', "$3"), [1200.5, 3]],
    [table("weight", "1.2e-05", "1.234E0"), [0.000012, 1.234]],
    [`wallet;weight\n${A};1,5E-03\n${B};2,5e3`, [0.0015, 2500]],
    [`{"${A}": 1e-6, "${B}": 12.5e-1}`, [0.000001, 1.25]],
    [json({ recipients: [A, B], percentages: [60, 40] }), [60, 40]],
    [table("balance,percentage", "200,6.67%", "100,3.33%"), [200, 100]],
    [table("Discord ID,joined_at,notes", "81,1700000000,hi", "92,1700000001,"), [1, 1]],
  ])("%j has the weights %j", async (content, expected) => expect(await weights(content)).toEqual(expected));

  test.each([
    ...["usd", "followers", "tx_count", "days", "gas spent", "fee_percent"].map((name) => table(name, 2, 3)),
    table("paid", "2 €", "3 €"),
    table("pct,usd", "2,9", "3,1"),
    table("weight,nfts", "2,9", "3,1"),
  ])("%j is asked about, and either answer gives its weights", async (content) => {
    expect(await refusal(content, AS_WEIGHTS)).toMatch(/(?=.*weight).*column 2.*--quota-column.*none/);
    expect(await weights(content, { quotaColumn: "2" })).toEqual([2, 3]);
    expect(await weights(content, { quotaColumn: "none" })).toEqual([1, 1]);
  });

  test.each([
    [table("pct", "60%", "0.4"), /"60%" \(list:2\) and "0.4" \(list:3\) may be in different units/],
    [table("share", "0.6", ""), /list:3: the weight is missing/],
    [table("share", "1/3", "2/3"), /"1\/3" is not a number/],
    [
      table("weight", "0.7 ETH", "0.3 ETH"),
      /the weight "0.7 ETH".*unit of every weight, use --quota-unit ETH/,
    ],
    [table("weight", "1e999", "1e-999"), /too long/],
    [table("weight", "-1e-5", "1"), /negative/],
    [`wallet,usd\n${numbered(600).join(",\n")},\n${A},$5`, /"usd".*may be the weight/],
    [json({ recipients: [A, B], percentages: [60] }), /"percentages" has 1 value/],
  ])("refuses %#", async (content, message) => expect(await refusal(content, AS_WEIGHTS)).toMatch(message));

  test("a large weight with an exponent gets a warning", async () =>
    expect((await read(table("weight", "1.2E+18", "5"), AS_WEIGHTS)).warnings).toEqual([
      expect.stringMatching(/dropped digits.*list:2/),
    ]));

  test("a live list is told only of the changes since the reader that built it", async () => {
    const { rereadings } = (await read(table("pct", "0x3c", 40), AS_WEIGHTS)).list;
    expect([1, 2, 3].map((since) => describeRereadings(rereadings, since).length)).toEqual([2, 1, 0]);
  });
});

describe("schedules", () => {
  test.each([
    ["start,end", "2031-01-01 12:00,2034-01-01 12:00", "2031-06-01 12:00,2034-01-01 12:00"],
    ["duration,cliffDuration,unlock,cliffAmount", "2 years,1 years 45 days,80, 10", "2 years,1 years,80, 10"],
    ["start,months", "12/01/2034 16:15,7", "12/01/2034 16:15,6"],
    ["start,years,unlocks", "2034-01-12 16:15,2,10;90", "2034-01-12 16:15,2,20;80"],
    ["Vesting Start", "1924992000", ""],
    ["years", "1", "4"],
    ["start_date,end_date", "2091-01-01,2092-01-01", "2021-01-01,2022-01-01"],
    ["release_date", "1/1/2021", "1/1/2091"],
    ["release", "3818448000", "3818448001"],
    ["Available on", "1 May 2091", "2 May 2091"],
    ["claimable_from", "2091-01-01", "2092-01-01"],
  ])("rows that differ in %s are refused, until they are split or ignored", async (names, a, b) => {
    const content = table(`amount,${names}`, `2,${a}`, `3,${b}`);
    const message = await refusal(content);
    for (const name of names.split(",")) expect(message).toContain(`"${name}"`);
    expect(message).toMatch(/list:2 and list:3 differ.*--ignore-schedule\.$/);
    expect(await read(content, { ignoreSchedule: true })).toMatchObject({ rows: QUOTAS, warnings: [] });
    expect(await read(table(`amount,${names}`, `2,${a}`, `3,${a}`))).toMatchObject({
      rows: QUOTAS,
      warnings: [expect.stringContaining("may be a schedule")],
    });
  });

  test("schedules are compared across files", async () =>
    expect(
      await refusal([
        `wallet,amount,end\n${A},2,2031-01-01`,
        json([{ end: "2032-01-01", wallet: B, amount: 3 }]),
      ]),
    ).toMatch(/list:2 and list2:1 differ/));

  test.each([
    ["start_date", "2021-01-01", "2022-01-01", 1],
    ["release", "1609459200", "1640995200000", 1],
    ["Start time,Completion time", "1/2/25 10:00,1/2/25 10:01", "1/3/25 10:00,1/3/25 10:01", 0],
    ["cliff,vesting_contract", `0,${C}`, ",", 0],
  ])("%s is not refused", async (names, a, b, warnings) =>
    expect(await read(table(`amount,${names}`, `2,${a}`, `3,${b}`))).toMatchObject({
      rows: QUOTAS,
      warnings: { length: warnings },
    }),
  );
});

describe("token ids", () => {
  const [ONE, OTHER] = numbered(2);
  const safe = (...rows) => ["token_type,token_address,receiver,amount,id", ...rows].join("\n");

  test.each([
    safe(`erc1155,${ONE},${A},2,1`, `erc1155,${ONE},${B},3,01`, `erc1155,${ONE},${C},1,2`),
    safe(`nft,${ONE},${A},2,1`, `nft,${ONE},${B},3,1`, `nft,${ONE},${C},1,2`),
    `address,Token ID,amount\n${A},1,2\n${B},1,3\n${C},2,1`,
    `id,address,amount\n1,${A},2\n1,${B},3\n2,${C},1`,
    json(
      [
        [A, 1, 2],
        [B, 1, 3],
        [C, 2, 1],
      ].map(([recipient, tokenId, amount]) => ({ recipient, tokenId, amount })),
    ),
  ])("several editions are asked about: %j", async (content) => {
    expect(await refusal(content)).toMatch(/several tokens: ".*id" has "1" .*, "2" .*--only-token/i);
    expect((await read(content, { onlyToken: "1" })).rows).toEqual(QUOTAS);
    expect((await read(content, { onlyToken: "all" })).rows).toHaveLength(3);
  });

  test("an id between the address and the amount is asked about, even if no two rows share it", async () =>
    expect(await refusal(table("id,amount", "1,2", "2,3"))).toMatch(/several tokens: "id"/));

  test("a contract and an id are chosen together", async () => {
    const content = safe(`nft,${ONE},${A},2,1`, `nft,${ONE},${B},3,2`, `nft,${OTHER},${C},1,1`);
    expect(await refusal(content, { onlyToken: ONE })).toContain(`--only-token ${ONE},1`);
    expect((await read(content, { onlyToken: `${ONE},1` })).rows).toEqual(["A,2,0"]);
  });

  test.each([
    [safe(`erc20,${ONE},${A},2,0`, `erc20,${ONE},${B},3,1`), QUOTAS],
    [safe(`nft,${ONE},${A},,7`, `nft,${ONE},${B},,8`), ["A,1,0", "B,1,0"]],
    [`id,recipient,amount\n1,${A},2\n2,${B},3`, QUOTAS],
    [`holder,token_type,tokenId,amount\n${A},ERC1155,1,2\n${B},ERC1155,2,3`, QUOTAS],
  ])("ids that are not editions to hand out are ignored: %j", async (content, rows) =>
    expect((await read(content)).rows).toEqual(rows),
  );
});

describe("an array of pages", () => {
  const [a, b] = [
    { wallet: A, amount: 2 },
    { wallet: B, amount: 3 },
  ];
  const held = (owner_of, token_id, amount) => ({ owner_of, token_id, amount });

  test.each([
    [
      [
        { items: [a], next_cursor: "x" },
        { items: [b], next_cursor: "y" },
        { items: [], next_cursor: null },
      ],
    ],
    [[{ data: { holders: [a] } }, { data: { holders: [b] } }]],
    [
      [
        { contract: C, owners: [a], pageKey: A },
        { contract: C, owners: [b] },
      ],
    ],
    [
      {
        pages: [
          { page: 1, rows: [a] },
          { page: 2, rows: [b] },
        ],
        pageParams: [1, 2],
      },
    ],
    [[[a], [b], []]],
    [[{ balances: { [A]: 2 } }, { balances: { [B]: 3 } }]],
    [[{ result: [held(A, 1, 2), held(B, 2, 1)] }, { result: [held(B, 2, 1), held(B, 3, 2)] }]],
    [
      [
        { ...a, referred: [C] },
        { ...b, referred: [] },
      ],
    ],
  ])("%j is read whole", async (document) =>
    expect(await read(json(document))).toMatchObject({
      rows: QUOTAS,
      warnings: expect.not.arrayContaining([expect.stringContaining("longer list")]),
    }),
  );

  test.each([
    [
      [
        { items: [a], cursor: "x" },
        { items: [b], cursor: "y" },
      ],
      "cursor",
    ],
    [
      [
        { items: [a], page: 1 },
        { items: [b], page: 3 },
      ],
      "page",
    ],
    [
      [
        { items: [a], totalCount: 3 },
        { items: [b], totalCount: 3 },
      ],
      "totalCount",
    ],
  ])("%j lacks a page", async (document, key) =>
    expect((await read(json(document))).warnings).toEqual([
      expect.stringContaining(`only some pages of a longer list, as its "${key}" shows`),
    ]),
  );

  test.each([
    [[{ items: [a] }, { error: "rate limited" }], /list:\d+: this page has no list under "items"/],
    [
      [
        { tier: "OG", wallets: [A] },
        { tier: "WL", wallets: [B] },
      ],
      /their own "tier"/,
    ],
    [
      [
        { quota: 3, wallets: [A] },
        { quota: 3, wallets: [B] },
      ],
      /their own "quota"/,
    ],
    [
      [
        { limit: 3, wallets: [A] },
        { limit: 1, wallets: [B] },
      ],
      /their own "limit"/,
    ],
    [
      [
        { contract: C, owners: [a] },
        { contract: A, owners: [b] },
      ],
      /their own "contract"/,
    ],
  ])("%j is refused", async (document, message) => expect(await refusal(json(document))).toMatch(message));
});
