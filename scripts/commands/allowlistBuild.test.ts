import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { madeUpAddress } from "../../e2e/support/chain.ts";
import { coldmint, coldmintJson, scratchFolder } from "../../e2e/support/command.ts";
import { filesIn, readBuiltList } from "../../sdk/allowlist/builtList.ts";
import { disk } from "../../sdk/node/disk/disk.ts";

type Case = { args?: string[]; entries?: string[]; root?: string; refusedLines?: number[] };

const FIXTURES = resolve("e2e/fixtures/lists");
const CASES: Record<string, Case> = JSON.parse(readFileSync(join(FIXTURES, "expected.json"), "utf8"));
const SAID: Record<string, RegExp> = {
  "pasted.txt": /Warning: Merged a repeated address/,
  "semicolons.csv": /default quota.*\n.*default price/,
  "explorer-export.csv": /zero address.*\n.*quota of zero/,
  "token-rows.csv": /address from "Address" \(column 1\), quota from "Quantity" \(column 3\)/,
  "repeat-with-amounts.csv": /--duplicates/,
  "typos.csv": /letter O.*\n.*39 digits.*\n.*checksum.*\n.*--ens-rpc-url/,
  "exponent.csv": /spreadsheet has probably dropped digits/,
  "fraction.csv": /--decimals.*\n.*negative/,
  "two-wallets.csv": /"hot".*"cold".*--address-column/,
};
const [A, B, C] = ["a", "b", "c"].map(madeUpAddress);

let folder: ReturnType<typeof scratchFolder>;
beforeEach(() => {
  folder = scratchFolder({ "good.csv": `${A}\n${B}\n`, "bad.csv": `address\n${C}\n=1+1\n` });
});
afterEach(() => folder.remove());

const build = (args: string[], input?: string) =>
  coldmint(["allowlist", "build", "--out", "out", ...args], { cwd: folder.path, input });
const read = (name: string) => readFileSync(join(folder.path, name), "utf8");

async function builtRows(): Promise<string[]> {
  const { table, rows } = await readBuiltList(filesIn({ storage: disk, folder: join(folder.path, "out") }));
  return Array.from(rows, (row) => `${table.address(row)},${table.quota(row)},${table.price(row)}`);
}
const asBuilt = (rows: string[]) => rows.map((row) => row.toLowerCase()).sort();

test.each(Object.entries(CASES))("%s", async (name, { args = [], entries, root, refusedLines }) => {
  const { code, stdout, stderr } = await build([join(FIXTURES, name), ...args, "--json"]);
  expect(stderr).toMatch(SAID[name] ?? /address from/);
  if (entries) {
    expect(code).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({ root, entries: entries.length });
    expect(await builtRows()).toEqual(asBuilt(entries));
  } else {
    expect(code).toBe(1);
    expect([...stderr.matchAll(/^\S+:(\d+): /gm)].map(([, line]) => Number(line))).toEqual(refusedLines);
    expect(existsSync(join(folder.path, "out"))).toBe(false);
  }
});

test("joins standard input and files, and ends with a summary", async () => {
  const { stdout } = await build(["good.csv", "-", "--quota", "2"], `qty;wallet\r1 000;${C}\r`);
  expect(stdout).toMatch(/^Entries +3\nTotal quota +1,004\nRoot +0x[0-9a-f]{64}\n$/);
  expect(await builtRows()).toEqual(asBuilt([`${A},2,0`, `${B},2,0`, `${C},1000,0`]));
});

describe("the output", () => {
  test("stays as it was after a refusal, and is replaced whole by a build", async () => {
    await build(["good.csv"]);
    expect((await build(["bad.csv"])).code).toBe(1);
    expect(await builtRows()).toEqual(asBuilt([`${A},1,0`, `${B},1,0`]));
    await build(["good.csv", "--format", "openzeppelin", "--leaf", "address"]);
    expect(readdirSync(join(folder.path, "out"))).toEqual(["index.json", "tree.json"]);
    expect(readdirSync(folder.path)).toEqual(["bad.csv", "good.csv", "out"]);
  });

  test.each(["out", "out/index.json", "out/shards/0.json"])(
    "never replaces a stranger's %s",
    async (name) => {
      folder.write({ [name]: "mine" });
      expect(await build(["good.csv"])).toMatchObject({ code: 1, stderr: expect.stringContaining("--out") });
      expect(read(name)).toBe("mine");
    },
  );

  test.each(["out/notes.txt", "out/shards/notes.txt"])("keeps %s, put into a built list", async (name) => {
    await build(["good.csv"]);
    folder.write({ [name]: "mine" });
    expect(await build(["good.csv"])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("notes.txt"),
    });
    expect(read(name)).toBe("mine");
  });
});

describe("--skip-invalid", () => {
  test("writes the rejected rows so that a spreadsheet runs none, until they are corrected", async () => {
    const args = ["allowlist", "build", "bad.csv", "--out", "out", "--skip-invalid"];
    expect(await coldmintJson(args, { cwd: folder.path })).toMatchObject({ entries: 1, rejected: 1 });
    expect(read("out.rejected.csv")).toMatch(
      /^file,line,value,reason\nbad.csv,3,'=1\+1,"""=1\+1"" is not an/,
    );
    await build(["good.csv"]);
    expect(existsSync(join(folder.path, "out.rejected.csv"))).toBe(false);
  });

  test("keeps a file of rejected rows that was corrected and is now a list", async () => {
    const corrected = `file,line,value,reason\nbad.csv,3,${A},corrected\n`;
    folder.write({ "out.rejected.csv": corrected });
    const { code, stderr } = await build(["bad.csv", "out.rejected.csv", "--skip-invalid"]);
    expect([code, stderr]).toEqual([1, expect.stringContaining("Rename it")]);
    expect(read("out.rejected.csv")).toBe(corrected);
  });

  test("keeps a stranger's file of that name", async () => {
    folder.write({ "out.rejected.csv": "mine" });
    expect((await build(["bad.csv", "--skip-invalid"])).code).toBe(1);
    expect(read("out.rejected.csv")).toBe("mine");
  });
});

test.each([
  [2, ["good.csv", "--leaf", "address"], "--format"],
  [2, ["good.csv", "--format", "openzeppelin"], "--leaf"],
  [2, ["good.csv", "--sort-leaves"], "merkletreejs"],
  [2, ["good.csv", "./good.csv"], "twice"],
  [2, ["good.csv", "--duplicates", "last"], "sum, max, first"],
  [1, ["good.csv", "--quota", "1.5"], "whole number"],
  [1, ["missing.csv"], "no list at missing.csv"],
  [1, ["."], "is a folder"],
  [1, ["-"], "no entries"],
])("exits with %i for %j", async (expected, args, said) => {
  const { code, stderr } = await build(args);
  expect([code, stderr]).toEqual([expected, expect.stringContaining(said)]);
  expect(stderr).not.toMatch(/^\s+at /m);
});
