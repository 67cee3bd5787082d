import { expect, test } from "vitest";
import { HOT, VAULT } from "../../e2e/support/chain.ts";
import { scratchFolder } from "../../e2e/support/command.ts";
import { CONFIG, LIST_STAGE, PUBLIC_STAGE, TOKEN } from "../../e2e/support/project.ts";
import { forTest } from "../../e2e/support/vitestChain.ts";
import { validateConfig } from "../config/validateConfig.ts";
import { parseMoment } from "../parseMoment.ts";
import { loadConfig } from "./loadConfig.ts";

const JSON_TEXT = JSON.stringify(CONFIG, null, 2);
const load = (files) => loadConfig(forTest(scratchFolder(files)).path);
const stage = (fields) => ({ stages: [{ ...PUBLIC_STAGE, ...fields }] });
const gated = { name: "Holders", kind: "gated", collection: HOT.address };
const erc20 = { standard: "erc20", address: HOT.address };
const mirror = { ...TOKEN, standard: "erc721-mirror" };

test("TypeScript and JSON give the same config, with nothing installed beside them", async () => {
  const source = `import { defineDrop, type DropConfig } from "coldmint";\nconst drop: DropConfig = ${JSON_TEXT};\nexport default defineDrop(drop);`;
  const { config } = await load({ "coldmint.config.ts": source });
  expect(config).toEqual((await load({ "coldmint.config.json": JSON_TEXT })).config);
  expect(config.stages[0]).toMatchObject({ list: ["list.csv"], price: "0.01" });
});

test.each([
  ["a byte-order mark and CRLF", Buffer.from(`\ufeff${JSON_TEXT.replaceAll("\n", "\r\n")}`)],
  ["UTF-16", Buffer.from(`\ufeff${JSON_TEXT}`, "utf16le")],
  ["a comment and a trailing comma", `// mine\n${JSON_TEXT.replace(/\n}$/, ",\n}")}`],
])("JSON with %s is read", async (_, content) => {
  expect((await load({ "coldmint.config.json": content })).config).toEqual(validateConfig(CONFIG, ""));
});

test.each([
  [{}, /no coldmint.config.ts.*coldmint init/],
  [{ "coldmint.config.ts": "", "coldmint.config.json": "{}" }, /Both .* `config`/],
  [{ "coldmint.config.json": '{\n"token": }' }, /json:2: this is not valid JSON/],
  [{ "coldmint.config.json": '{"owner": 1,\n"owner": 2}' }, /json:2: "owner" is set twice/],
  [{ "coldmint.config.ts": "export const drop = {};" }, /exports no config/],
  [{ "coldmint.config.ts": "\nexport default {,}" }, /coldmint.config.ts:2 cannot be run/],
  [
    { "coldmint.config.json": Buffer.from(JSON_TEXT.replace("Cloaks", "Café"), "latin1") },
    /Save it as UTF-8/,
  ],
])("a file that cannot be used says why: %#", async (files, message) => {
  await expect(load(files)).rejects.toThrow(message);
});

test("times with different offsets are the same moment, and percentages are exact", () => {
  const config = validateConfig(
    {
      ...CONFIG,
      ...stage({ start: "2027-01-05T18:00:00+01:00", end: "2027-01-05T17:00:01Z" }),
      royalty: { percent: 4.35 },
    },
    "",
  );
  expect(config.stages[0]).toMatchObject({ start: 1_799_168_400, end: 1_799_168_401 });
  expect(config.royalty?.percent).toBe(435);
});

test.each([
  [stage({ price: 0.01 }), "stages[0].price must be a decimal string"],
  [stage({ price: "0.01 ETH" }), "stages[0].price must be a decimal string"],
  [stage({ quota: "none" }), 'or "unlimited"'],
  [stage({ quota: 0 }), "stages[0].quota must be a whole number above zero"],
  [stage({ quota: 2 ** 53 + 2 }), "stages[0].quota must be"],
  [stage({ start: "2027-01-05T17:00:00" }), "stages[0].start must be a time with an offset"],
  [stage({ start: "2027-02-30T17:00:00Z" }), "stages[0].start must be a time"],
  [stage({ end: "2200-01-01T00:00:00Z" }), "stages[0].end must lie between"],
  [
    stage({ start: "2027-01-05T17:00:00Z", end: "2027-01-05T17:00:00Z" }),
    "stages[0].end is not after its start",
  ],
  [stage({ kind: "presale" }), 'stages[0].kind must be "allowlist", "gated", "public", "burn" or "auction"'],
  [stage({ prize: "1" }), "stages[0].prize is not a field here"],
  [stage({ tokenId: 1 }), "stages[0].tokenId is only for an erc1155"],
  [
    stage({ delegationContract: HOT.address }),
    "stages[0].delegationContract is only for a stage with a list",
  ],
  [{ stages: [LIST_STAGE, LIST_STAGE] }, 'stages[1].name "Allowlist" is taken'],
  [{ stages: [{ ...LIST_STAGE, list: undefined }] }, "stages[0].list is missing"],
  [{ stages: [] }, "stages must have at least one"],
  [
    { token: { ...TOKEN, name: "Cloaks\0" } },
    "token.name holds a line break, a tab or another control character",
  ],
  [{ token: undefined }, "token must have a standard"],
  [{ token: { ...TOKEN, baseURI: "ipfs://cid" } }, 'token.baseURI must end in "/"'],
  [{ token: { ...TOKEN, reserve: 101 } }, "token.reserve is part of token.maxSupply"],
  [{ token: { ...TOKEN, standard: "erc1155" } }, "stages[0].tokenId is missing"],
  [{ token: erc20 }, "stages[0].price must be left out"],
  [{ token: mirror }, 'stages[0].kind must be "gated"'],
  [
    { token: mirror, stages: [gated, { ...gated, name: "Later", collection: VAULT.address }] },
    "stages[1].collection must be the same",
  ],
  [{ owner: "0x487BEf6Bf5f7095A736BF19a7dEA170B51ADCB7d" }, "owner fails its checksum"],
  [{ payout: [{ address: HOT.address, percent: 60 }] }, "payout adds up to 60 percent"],
  [
    { payout: [50, 50].map((percent) => ({ address: HOT.address, percent })) },
    "payout[1].address is named twice",
  ],
  [{ delegation: { rights: "é".repeat(17) } }, "delegation.rights must fit in 32 bytes"],
  [{ site: { links: { Home: "javascript:alert(1)" } } }, "site.links.Home must be a URL"],
])("%j is refused by its field", (changes, message) => {
  expect(() => validateConfig({ ...CONFIG, ...changes }, "config")).toThrow(message);
});

test("all problems are named at once", () => {
  expect(() => validateConfig({ token: { ...TOKEN, name: "" }, ...stage({ price: 1 }) }, "config")).toThrow(
    /2 problems:\n {2}token.name .*\n {2}stages\[0\].price/,
  );
});

test("a .JSON config is read as JSON", async () => {
  const { path } = forTest(scratchFolder({ "DROP.JSON": JSON_TEXT }));
  expect((await loadConfig(`${path}/DROP.JSON`)).config).toEqual(validateConfig(CONFIG, ""));
});

test("a time may have a space for its T and no colon in its offset, and still needs its offset", () => {
  const startOf = (start) => validateConfig({ ...CONFIG, ...stage({ start }) }, "").stages[0].start;
  for (const read of [startOf, (text) => parseMoment(text, 0, "--time")]) {
    for (const time of [
      " 18:00:00+01:00",
      "T18:00:00+0100",
      " 18:00:00+01",
      " 22:30:00 +0530",
      "T13:30-0330",
      " 17:00:00.000 UTC",
    ])
      expect(read(`2027-01-05${time}`)).toBe(Date.UTC(2027, 0, 5, 17) / 1000);
    for (const offset of ["", "+100", "+0160", "+2500", " CET"])
      expect(() => read(`2027-01-05 18:00:00${offset}`)).toThrow(/2027-01-05T17:00:00Z/);
  }
});
