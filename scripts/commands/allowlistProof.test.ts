import { rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { A, B, C } from "../../e2e/fixtures/lists/reading.ts";
import { coldmint, coldmintJson, scratchFolder } from "../../e2e/support/command.ts";

const folder = scratchFolder({
  "old.csv": `wallet,qty,price\n${A},2,0.5\n${B},3,0`,
  "new.csv": `wallet,qty,price\n${A},4,0.5\n${C},1,0`,
});
const cwd = folder.path;
const run = (...args: string[]) => coldmint(["allowlist", ...args], { cwd });
const json = (...args: string[]) => coldmintJson(["allowlist", ...args], { cwd });
const SIBLING = [expect.stringMatching(/^0x[0-9a-f]{64}$/)];

beforeAll(() => json("build", "old.csv", "--out", "old"));
afterAll(folder.remove);

test("proof gives an entry in base units, whatever the address's case", async () => {
  expect(await json("proof", "old", A.toLowerCase())).toMatchObject({
    address: A,
    quota: "2",
    price: "500000000000000000",
    proof: SIBLING,
  });
  expect((await run("proof", "old", A)).stdout).toMatch(/Quota +2\nPrice +0.5\n.*\nProof +\[0x\w{64}\]/);
});

test.each(["openzeppelin", "merkletreejs"])("proof serves the %s format", async (format) => {
  const { root } = await json(
    "build",
    "old.csv",
    "--out",
    format,
    "--format",
    format,
    "--leaf",
    "address,uint256",
  );
  expect(await json("proof", format, B)).toMatchObject({ root, address: B, quota: "3", proof: SIBLING });
});

test.each([
  [1, ["old", C], "is not on the list"],
  [1, ["nowhere", A], "index.json is missing"],
  [2, ["old", "0x12"], "address"],
])("proof exits with %i for %j", async (code, args, said) => {
  expect(await run("proof", ...args)).toEqual({ code, stdout: "", stderr: expect.stringContaining(said) });
});

test("diff shows who was added, removed and changed, and check names a lost shard", async () => {
  await json("build", "new.csv", "--out", "new");
  expect((await run("diff", "old", "new")).stdout.split("\n")).toEqual([
    `+ ${C}  quota 1, price 0`,
    `- ${B}  quota 3, price 0`,
    `~ ${A}  quota 2, price 0.5 → quota 4, price 0.5`,
    "1 added, 1 removed, 1 changed.",
    "",
  ]);
  expect((await json("diff", "old", "new")).changed).toMatchObject([{ quota: "4", before: { quota: "2" } }]);
  expect(await json("check", "new")).toMatchObject({ ok: true, entries: 2 });

  rmSync(join(cwd, "new/shards/0.json"));
  const { code, stdout } = await run("check", "new", "--json");
  expect(code).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    ok: false,
    faults: [expect.stringContaining("0.json is missing")],
  });
});
