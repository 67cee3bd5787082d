import { expect, test } from "vitest";
import { memoryStorage } from "../storage/memoryStorage.ts";
import { readEarlyProject, readProject } from "./readProject.ts";
import { validateConfig } from "./validateConfig.ts";

const ADDRESS = "0x70997970C51812dc3A010C7d01b50e0d17dc79C8";
const [START, END] = ["2027-01-01T00:00:00Z", "2027-02-01T00:00:00Z"];
const token = { standard: "erc721", name: "Cloaks", symbol: "CLOAK", maxSupply: 100 };
const stage = { kind: "public", name: "Public", quota: 2 };

async function folderWith(name: string, content: unknown) {
  const storage = memoryStorage();
  await storage.write(`/drop/${name}`, JSON.stringify(content));
  return { storage, folder: "/drop" };
}

function problemsOf(config: unknown) {
  try {
    validateConfig(config, "config");
    return [];
  } catch (error) {
    expect(error.code).toBe("ConfigInvalid");
    return error.values.problems;
  }
}

test("a JSON config is read from any storage, and a script is refused", async () => {
  const config = { token, stages: [stage] };
  const folder = await folderWith("coldmint.config.json", config);
  expect(await readProject(folder)).toEqual({ ...folder, config: validateConfig(config, "") });
  await expect(readProject(await folderWith("coldmint.config.ts", config))).rejects.toMatchObject({
    code: "ConfigIsScript",
    values: { file: "coldmint.config.ts" },
  });
});

test("a config with only a sign-up is an early project", async () => {
  const folder = await folderWith("coldmint.config.json", { signup: { end: END } });
  expect((await readEarlyProject(folder)).config).toEqual({ signup: { end: Date.parse(END) / 1000 } });
  await expect(readProject(folder)).rejects.toMatchObject({ code: "ConfigInvalid" });
});

test("each problem has its field, code and values", () => {
  const stages = [{ ...stage, quota: "all", deliverTo: "me", prize: "1" }];
  expect(problemsOf({ token: { ...token, name: "", symbol: undefined }, stages })).toMatchObject([
    { field: "token.name", code: "FieldEmpty", message: "token.name must not be empty." },
    { field: "token.symbol", code: "FieldMissing", values: { rule: "FieldNotText" } },
    { field: "stages[0].deliverTo", code: "FieldNotOneOf", values: { choices: ["vault", "anyone"] } },
    { field: "stages[0].quota", code: "FieldNotQuota" },
    { field: "stages[0].prize", code: "FieldUnknown" },
  ]);
  const auction = { kind: "auction", name: "Public", quota: 1, maxSupply: 1, start: START, floorAt: END };
  const conflicting = [stage, { ...auction, startPrice: "1", endPrice: "2" }];
  expect(
    problemsOf({ token, stages: conflicting, payout: [{ address: ADDRESS, percent: 60 }] }),
  ).toMatchObject([
    { field: "payout", code: "PayoutTotalWrong", values: { total: 60 } },
    { field: "stages[1].name", code: "StageNameTaken", values: { name: "Public" } },
    { field: "stages[1].startPrice", code: "AuctionPriceNotFalling" },
  ]);
});

test("no bad value in any field falls back to a message of zod's own", () => {
  const url = "https://example.com";
  const vesting = { start: START, end: END, atStart: 10, steps: 2 };
  const config = {
    token: {
      ...token,
      baseURI: "ipfs://a/",
      uriSuffix: "",
      reveal: { placeholderURI: url, provenanceHash: `0x${"1".repeat(64)}` },
    },
    stages: [
      stage,
      {
        kind: "allowlist",
        name: "A",
        list: ["a.csv"],
        share: { total: 5 },
        vesting,
        locked: true,
        quotaColumn: 2,
      },
      { kind: "burn", name: "B", collection: ADDRESS, burn: 1 },
      {
        kind: "auction",
        name: "C",
        startPrice: "2",
        endPrice: "1",
        start: START,
        floorAt: END,
        quota: 1,
        maxSupply: 1,
      },
    ],
    chain: { id: 5, name: "Five", rpcUrl: url },
    payout: [{ address: ADDRESS, percent: 100 }],
    delegation: { rights: "mint", registry: "new" },
    signup: { start: START, end: END, winners: 1, holds: [{ collection: ADDRESS }] },
    site: { accent: "#2f5bea", links: { Home: url }, rpcUrl: [url] },
  };
  expect(problemsOf(config)).toEqual([]);

  const badValues = [
    undefined,
    null,
    "",
    "x",
    "x".repeat(99),
    "0x12",
    -1,
    0,
    1.5,
    2 ** 40,
    2 ** 60,
    true,
    [],
    {},
  ];
  function* damaged(value: unknown): Generator<unknown> {
    yield* badValues;
    if (typeof value !== "object") return;
    for (const [key, item] of Object.entries(value))
      for (const bad of damaged(item))
        yield Object.assign(Array.isArray(value) ? [...value] : { ...value }, { [key]: bad });
  }
  const problems = [...damaged(config)].flatMap(problemsOf);
  expect(problems.length).toBeGreaterThan(500);
  expect(problems.filter(({ code }) => code === "FieldInvalid").map(({ message }) => message)).toEqual([]);
});

async function refusalOf(text: string) {
  const storage = memoryStorage();
  await storage.write("/drop/coldmint.config.json", text);
  return readProject({ storage, folder: "/drop" }).catch((error) => error);
}

test("a config past a limit is refused by name", async () => {
  const nested = (levels: number) => `{\n"token": ${"[".repeat(levels - 1)}${"]".repeat(levels - 1)}}`;
  expect((await refusalOf(nested(100))).code).toBe("ConfigInvalid");
  for (const levels of [101, 100_000])
    expect(await refusalOf(nested(levels))).toMatchObject({
      code: "ConfigNestedTooDeeply",
      values: { file: "coldmint.config.json", line: 2 },
    });
  expect((await refusalOf("[},".repeat(50_000))).code).toBe("ConfigNotJson");
  expect((await refusalOf("{}".padEnd(256 << 10))).code).toBe("ConfigInvalid");
  expect((await refusalOf("{}".padEnd((256 << 10) + 1))).code).toBe("ConfigTooLarge");
  const rpcUrl = Array.from({ length: 500 }, (_, at) => `https://rpc.example/${at}`);
  expect((await refusalOf(JSON.stringify({ site: { rpcUrl } }))).code).toBe("ConfigRpcUrlsTooLong");

  const loop: unknown[] = [];
  loop.push(loop);
  expect(() => validateConfig({ token, stages: loop }, "config")).toThrow(/^config: this is nested/);
});

test("of many unknown keys, the first are listed, each on one line", async () => {
  const keys = Array.from({ length: 5000 }, (_, at) => [`key\n${at}`, 0]);
  const { message } = await refusalOf(
    JSON.stringify({ token, stages: [stage], ...Object.fromEntries(keys) }),
  );
  const lines = message.split("\n");
  expect(lines).toHaveLength(52);
  expect(lines[1]).toContain("key\\u{a}0 is not a field here.");
  expect(lines.at(-1)).toBe("  … and 4,950 more.");
});
