// Each folder in e2e/fixtures/art-cases is a kind of input that is easy to misread. Its case.json has the right result.
import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { coldmint, scratchFolder } from "../../e2e/support/command.ts";
import { forTest } from "../../e2e/support/vitestChain.ts";

const CASES = fileURLToPath(new URL("../../e2e/fixtures/art-cases", import.meta.url));

/** The cases that must be refused, with the advice to follow. Every other one must be read as it is. */
const REFUSED: Record<string, { advice: string; moveOut?: string }> = {
  "stale-image": { advice: "--pair-by name" },
  "stray-picture": { advice: "Move it out", moveOut: "art/hidden.png" },
  "zero-based": { advice: "--renumber" },
};

test.each(readdirSync(CASES))("%s", async (name) => {
  const { path } = forTest(scratchFolder());
  cpSync(join(CASES, name), path, { recursive: true });
  const read = (file: string) => JSON.parse(readFileSync(join(path, file), "utf8"));
  const { args, refuse, expect: expected } = read("case.json");

  let outcome = await coldmint(args, { cwd: path });
  if (REFUSED[name]) {
    const { advice, moveOut } = REFUSED[name];
    expect([outcome.code, existsSync(join(path, "out"))]).toEqual([1, false]);
    expect(outcome.stderr).toMatch(new RegExp(refuse));
    expect(outcome.stderr).toContain(advice);
    if (moveOut) rmSync(join(path, moveOut));
    outcome = await coldmint([...args, ...(moveOut ? [] : advice.split(" "))], { cwd: path });
  }
  expect(outcome.code, outcome.stderr).toBe(0);
  expect(outcome.stdout).toMatch(/^Pictures +\w.*\nIds +\w.*\nTraits +\w.*\nToken 1 +\S+\.png/m);
  expect(read("out/art.json").tokens).toHaveLength(expected.tokens);
  for (const [id, fields] of Object.entries(expected.metadata))
    expect(read(`out/metadata/${id}.json`)).toMatchObject(fields as object);
});
