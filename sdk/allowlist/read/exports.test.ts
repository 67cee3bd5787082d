// Files as other tools and people write them. Each is read correctly, or refused with a fix that leads to the right list.
import { readFileSync } from "node:fs";
import { StandardMerkleTree } from "@openzeppelin/merkle-tree";
import { describe, expect, test } from "vitest";
import { A, B, C, numbered, read, refusal } from "../../../e2e/fixtures/lists/reading.ts";
import { rawWorkbook, workbook } from "../../../e2e/fixtures/lists/workbook.ts";

const FOLDER = "e2e/fixtures/exports";
const PLAIN = ["A,1,0", "B,1,0"];
const QUOTAS = ["A,2,0", "B,3,0"];
const ETHER = 10n ** 18n;
const IN_ETHER = [`A,${2n * ETHER},0`, `B,${3n * ETHER},0`];
const json = JSON.stringify;
const table = (name, a = "2", b = "3") => `wallet,${name}\n${A},${a}\n${B},${b}`;

test.each(Object.entries(JSON.parse(readFileSync(`${FOLDER}/expected.json`, "utf8"))))(
  "%s",
  async (file, expected) => {
    const { flags = [], entries, refusalNames, orRefusalNames, warningNames = [] } = expected;
    const args = [readFileSync(`${FOLDER}/${file}`), { decimals: Number(flags[1] ?? 0) }];
    const names = refusalNames ?? orRefusalNames;
    if (names) {
      const message = await refusal(...args);
      for (const name of names) expect(message).toContain(name.replace(file, "list"));
      return;
    }
    const { rows, warnings } = await read(...args);
    expect(rows).toEqual(entries);
    for (const name of warningNames) expect(warnings.join()).toContain(name);
  },
);

describe("a column that may be the quota", () => {
  test.each([
    ...[
      "value",
      "earnings",
      "points",
      "GLIM",
      "allocation_tier",
      "amount_staked",
      "# of GLIM tokens",
      "Amount (held)",
    ].map((name) => table(name)),
    table("How many mints have you been to?"),
    table("reward", "0x2", "0x03"),
    `wallet,\n${A},2\n${B},3`,
  ])("is asked about, and either answer gives its list: %j", async (content) => {
    expect(await refusal(content)).toMatch(/column 2.*--quota-column 2.*--quota-column none/);
    expect((await read(content, { quotaColumn: "2" })).rows).toEqual(QUOTAS);
    expect((await read(content, { quotaColumn: "none" })).rows).toEqual(PLAIN);
  });

  test.each([
    "followers",
    "twitter_followers",
    "Discord ID",
    "rank",
    "tx_count",
    "joined_at",
    "Value (USD)",
    "notes",
    "amount paid",
    "Percentage",
  ])("%s is clearly not the quota", async (name) =>
    expect(await read(table(name))).toMatchObject({ rows: PLAIN, warnings: [] }),
  );

  test.each([
    "airdrop_amount",
    "GLIM amount",
    "Total claimable",
    "WL spots",
    "How many mints do you want?",
    "Mint quantity (max 3)",
  ])("%s is clearly the quota", async (name) => expect((await read(table(name))).rows).toEqual(QUOTAS));

  test("a data frame's row numbers are not the quota, and other numbers next to a clear quota are ignored", async () => {
    expect((await read(`,wallet\n0,${A}\n1,${B}`)).rows).toEqual(PLAIN);
    expect((await read(`wallet,score,qty\n${A},9,2\n${B},8,3`)).rows).toEqual(QUOTAS);
  });

  test.each([
    [`wallet,balance,reward\n${A},9,2`, /"balance".*"reward"/],
    [`wallet,balance,airdrop_amount\n${A},9,2`, /"balance".*"airdrop_amount"/],
    [table("floor_price"), /"floor_price".*--price-column none/],
    [`wallet,value\n${numbered(600).join(",\n")},\n${A},5`, /"value".*--quota-column 2/],
    [table("value", "250 GLIM", "3 GLIM"), /"value"/],
    [json({ amount: 5, addresses: [A, B] }), /"amount" may be everyone's quota/],
    [json({ recipients: [A, B], amounts: [2] }), /"amounts" has 1 values?, for 2 addresses/],
    [json({ recipients: [A, B], values: [2, 3] }), /"values"/],
    [json([{ owner: A, payments: [{ amount: 2 }] }]), /"payments.amount"/],
    [json([{ owner: A, tokens: [B, C].map((contract) => ({ contract, balance: 1 })) }]), /several tokens/],
  ])("stops at %j", async (content, message) => expect(await refusal(content)).toMatch(message));
});

describe("units", () => {
  test.each([table("amount", "2 GLIM", "3 $GLIM"), `${A},2 GLIM\n${B},3GLIM`])(
    "a symbol is asked about: %j",
    async (content) => {
      expect(await refusal(content)).toContain("--quota-unit GLIM");
      expect((await read(content, { quotaUnit: "GLIM" })).rows).toEqual(QUOTAS);
      expect(await refusal(content, { quotaUnit: "OP" })).toContain("is not a number");
    },
  );

  test("amounts that look like base units are asked about", async () => {
    const content = table("amount", 2n * ETHER, 3n * ETHER);
    expect(await refusal(content, { decimals: 18 })).toMatch(/--quota-unit wei.*--quota-unit tokens/);
    expect((await read(content, { decimals: 18, quotaUnit: "wei" })).rows).toEqual(IN_ETHER);
    expect((await read(content, { decimals: 18, quotaUnit: "tokens" })).rows[0]).toBe(
      `A,${2n * ETHER * ETHER},0`,
    );
  });

  const [two, three] = [2n, 3n].map((amount) => `0x${(amount * ETHER).toString(16)}`);
  test.each([
    ["hex without a header", `${A},${two}\n${B},${three}`],
    ["ethers 5", json({ [A]: { type: "BigNumber", hex: two }, [B]: { type: "BigNumber", hex: three } })],
    [
      "ethers 4",
      json(
        [
          [A, two],
          [B, three],
        ].map(([address, _hex]) => ({ address, amount: { _hex, _isBigNumber: true } })),
      ),
    ],
    [
      "a tree's dump",
      json(
        StandardMerkleTree.of(
          [
            [A, String(2n * ETHER)],
            [B, String(3n * ETHER)],
          ],
          ["address", "uint256"],
        ).dump(),
      ),
    ],
    [
      "Moralis's ERC-20 owners",
      json({
        cursor: null,
        result: [
          [A, 2n],
          [B, 3n],
        ].map(([owner_address, n]) => ({
          owner_address,
          balance: `${n * ETHER}`,
          balance_formatted: `${n}`,
          usd_value: "7.5",
          is_contract: false,
          percentage_relative_to_total_supply: 1.5,
        })),
      }),
    ],
    [
      "source code",
      `export const list = [["${A}", parseEther("2")], ["${B}", 3_000_000_000_000_000_000n]] as const;`,
    ],
  ])("%s is in base units", async (_, content) =>
    expect((await read(content, { decimals: 18 })).rows).toEqual(IN_ETHER),
  );
});

describe("forms", () => {
  const moralis = (owner_of, token_id, amount) => ({
    token_address: C,
    token_id,
    owner_of,
    amount,
    block_number: "19000000",
    minter_address: C,
    contract_type: "ERC1155",
    symbol: "X",
  });
  test.each([
    [
      "Dune",
      json({
        query_id: 7,
        result: {
          rows: [
            { wallet: `\\x${A.slice(2)}`, amount: 2 },
            { wallet: B, amount: 3 },
          ],
          metadata: { column_names: ["wallet", "amount"], total_row_count: 2 },
        },
      }),
    ],
    ["Dune's CSV", `wallet,amount\n\\x${A.slice(2).toLowerCase()},2\n\\x${B.slice(2).toLowerCase()},3`],
    ["a list beside its token", json({ token: { address: C, decimals: 0 }, holders: { [A]: 2, [B]: 3 } })],
    [
      "Moralis's NFT owners",
      json({
        page: 1,
        cursor: "",
        result: [moralis(A, "1", "1"), moralis(B, "2", "3"), moralis(A, "3", "1")],
      }),
    ],
    ["mixed separators", `${A};2\n${B} => 3\n`],
    ["a stray separator under a header", `wallet,qty\n${A},2\n${B}\t3\n`],
    [
      "TypeScript",
      `import type { E } from "./e";\n/* ${C} left */\nconst TOKEN = "${C}";\nconst og: E[] = [{ address: getAddress("${A}"), qty: 2 }];\nexport default [...og, { address: \`${B}\`, qty: 3 }] satisfies E[];\nprocess.exit(1);`,
    ],
    ["bare keys", `[{ address: '${A}', qty: 2 }, { address: '${B}', qty: 3 }];`],
    ["a Map", `const list = new Map([['${A}', 2], ['${B}', 3]]); module.exports = { list };`],
  ])("%s", async (_, content) =>
    expect(await read(content)).toMatchObject({
      rows: QUOTAS,
      warnings: expect.not.arrayContaining([expect.stringContaining("one page")]),
    }),
  );

  test.each([
    `eth:${A}\n${B}`,
    `whitelist = ['${A}', '${B}']`,
    `const list = [\n"${A}",\n// "${C}",\n"${B}"].map((a) => a.toLowerCase());\nconst leaves = list.map(keccak256);`,
    json(StandardMerkleTree.of([[A], [B]], ["address"]).dump()),
  ])("addresses alone: %j", async (content) => expect((await read(content)).rows).toEqual(PLAIN));

  test("many addresses to a line are all read", async () => {
    const all = numbered(2625);
    const lines = Array.from({ length: 6 }, (_, at) =>
      all.slice(at * 500, (at + 1) * 500).join(at === 3 ? " " : ", "),
    );
    expect((await read(lines.join("\n"))).rows).toHaveLength(2625);
  });

  test("one of several lists is chosen by its key", async () => {
    const content = `export const OG = ["${C}"];\nexport const WL = ["${A}", "${B}"];`;
    expect(await refusal(content)).toMatch(/"OG", "WL".*--sheet/);
    expect((await read(content, { sheet: "wl" })).rows).toEqual(PLAIN);
  });

  test.each([
    `list.push("${C}");`,
    "export default list.slice(1);",
    `const more = ["${C}", other()];`,
    `list = ["${C}"];`,
  ])("source code that continues with %s is refused", async (more) =>
    expect(await refusal(`let list = ["${A}", "${B}"];\n${more}`)).toMatch(/list:2: .*never run/),
  );

  test.each([
    { next_cursor: "abc" },
    { pagination: { has_more: true } },
    { next_page_params: { id: 3 } },
    { metadata: { total_row_count: 9 } },
  ])("a page with %j gets a warning that more pages follow", async (more) =>
    expect((await read(json({ items: [A, B], ...more }))).warnings).toEqual([
      expect.stringContaining("only one page"),
    ]),
  );

  test("thirdweb's maxClaimable of 0 is the default quota", async () => {
    expect((await read(table("maxClaimable", "0", "3"), { quota: 2n })).rows).toEqual(QUOTAS);
  });

  test("rows of several tokens are not added up without asking, even across files", async () => {
    const [one, other] = numbered(2);
    const files = [
      `token,wallet,amount\n${one},${A},2\n${one},${B},3`,
      `token,wallet,amount\n${other},${C},7`,
    ];
    expect(await refusal(files)).toMatch(/several tokens: "token" has .*list:2.*list2:2.*--only-token/);
    expect((await read(files, { onlyToken: one })).rows).toEqual(QUOTAS);
    expect((await read(files, { onlyToken: "all" })).rows).toHaveLength(3);
    expect((await read(files, { quotaColumn: "none" })).rows).toHaveLength(3);
  });
});

describe("a workbook", () => {
  const text = (value) => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  const under = (...rows) =>
    `<row>${text("wallet")}${text("qty")}</row>${rows.map((row) => `<row>${row}</row>`).join("")}`;
  test.each([
    [
      '<c t="e"><v>#REF!</v></c><c t="e"><v>#REF!</v></c>',
      /list:3: the address is the spreadsheet's error "#REF!"/,
    ],
    [`${text(B)}<c><f>1+2</f></c>`, /list:3: the quota "#UNCALCULATED!"/],
    [`${text(B)}<c s="1"><v>46024</v></c>`, /list:3: the quota "2026-01-02/],
  ])("refuses %s", async (row, message) => {
    const styles = '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="16"/></cellXfs></styleSheet>';
    expect(
      await refusal(rawWorkbook(under(`${text(A)}<c><v>2</v></c>`, row), { "xl/styles.xml": styles })),
    ).toMatch(message);
  });

  test("joins the runs of a shared string", async () => {
    const strings = `<sst><si><r><t>${A.slice(0, 9)}</t></r><r><t>${A.slice(9)}</t></r><rPh><t>x</t></rPh></si></sst>`;
    const book = rawWorkbook(under('<c t="s"><v>0</v></c><c><v>2</v></c>'), {
      "xl/sharedStrings.xml": strings,
    });
    expect((await read(book)).rows).toEqual(["A,2,0"]);
  });

  test("may not exceed its declared size, or the limit", async () => {
    const book = workbook({ List: [[A]] });
    const stating = (size) => {
      const copy = Buffer.from(book);
      copy.writeUInt32LE(size, copy.lastIndexOf("PK\x01\x02") + 24);
      return copy;
    };
    expect(await refusal(stating(400e6))).toContain("unpacks to more than 300 MB");
    expect(await refusal(stating(9))).toContain("cannot be read as an .xlsx");
  });
});

describe("a refusal", () => {
  test.each([
    ["7xKXtg2CW87d97TXJSDpbD5jBkheTqA83TZRuJosgAsU", "Solana"],
    ["bc1qar0srrr7xfkvy5l643lydnw9re59gtzzwf5mdq", "Bitcoin"],
    ["1BvBMSEYstWetqTFn5Au4m4GFg7xJaNVN2", "Bitcoin"],
  ])("names the chain of %s", async (cell, chain) =>
    expect(await refusal(`${A}\n${cell}`)).toContain(`is a ${chain} address`),
  );

  test("does not repeat what may be a private key", async () => {
    expect(await refusal(`${A}\n0x${"ab".repeat(32)}`)).not.toContain("abab");
  });

  test("counts thousands of rows with one cause, and does not advise skipping most of the list", async () => {
    const content = `wallet,qty\n${A},2\n${numbered(3000)
      .map((address, at) => `${address},-${at}`)
      .join("\n")}\noops,1`;
    const message = await refusal(content);
    expect(message.split("\n")).toHaveLength(7);
    expect(message).toMatch(
      /3,000 rows have one cause.*list:3: .*list:3003: "oops".*keep 1 entry, and lose 3,000/s,
    );
    expect(await refusal(content, { skipInvalid: true })).toBe(message);
  });

  test.each([
    ["a line without end", `${A}\n${"a".repeat(9e6)}`, /list:2: .*2,000,000 characters/],
    ["a JSON string", json([A, "a".repeat(3e6)]), /list:1: .*2,000,000 characters/],
    ["a workbook's cell", workbook({ List: [[A], ["a".repeat(9e6)]] }), /list: .*2,000,000 characters/],
    ["columns", `wallet${",x".repeat(2000)}\n${A}`, /1,000 columns/],
  ])("names the limit for %s", async (_, content, message) =>
    expect(await refusal(content)).toMatch(message),
  );
});
