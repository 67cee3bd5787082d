// Each folder holds a kind of list that was once misread, and in case.json the command to run and its right result.
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { coldmint, coldmintJson, scratchFolder } from "../../e2e/support/command.ts";

const FOLDER = "e2e/fixtures/list-inputs";

/** For a case that is refused: the flags that its message advises, and the list that they lead to. */
const FOLLOW_UPS = {
  "mixed-editions": { flags: ["--only-token", "1"], entries: 2, totalQuota: "6" },
  "schedule-columns": { flags: ["--ignore-schedule"], entries: 2, totalQuota: `${580n * 10n ** 18n}` },
};

test.each(readdirSync(FOLDER))("%s", async (name) => {
  const { path: cwd, remove } = scratchFolder();
  onTestFinished(remove);
  cpSync(join(FOLDER, name), cwd, { recursive: true });
  const { args, expect: expected, refuse, warn } = JSON.parse(readFileSync(join(cwd, "case.json"), "utf8"));

  if (expected) {
    const { entries } = await coldmintJson(args, { cwd });
    expect(entries).toBe(Object.keys(expected.rows).length);
    for (const [address, quota] of Object.entries(expected.rows))
      expect(await coldmintJson(["allowlist", "proof", "out", address], { cwd })).toMatchObject({ quota });
    return;
  }
  const { code, stderr } = await coldmint(args, { cwd });
  expect([code, existsSync(join(cwd, "out"))]).toEqual([1, false]);
  expect(stderr).toMatch(new RegExp(refuse ?? warn));
  const { flags, ...result } = FOLLOW_UPS[name];
  expect(stderr).toContain(flags[0]);
  expect(await coldmintJson([...args, ...flags], { cwd })).toMatchObject(result);
});
