import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { CLONE_GAS_PER_MINT } from "../sdk/deploy/planCreation.ts";
import { CEILINGS, SNAPSHOT_FILE } from "./gas.ts";
import { measureGas } from "./measureGas.ts";

const snapshot = JSON.parse(readFileSync(SNAPSHOT_FILE, "utf8"));

test.each(["standalone", "clone"])(
  "in a %s drop nothing costs more than its ceiling, or than the snapshot (`npm run bench -- gas --update` renews it)",
  async (form) => {
    const measured = await measureGas(form);
    expect(Object.keys(measured)).toEqual(Object.keys(snapshot[form]));
    for (const [name, gas] of Object.entries(measured))
      expect(gas, name).toBeLessThanOrEqual(
        Math.min(snapshot[form][name], CEILINGS[name]?.[form] ?? Infinity),
      );
  },
);

test("what a dry run says that a clone adds to a mint is what it adds", () => {
  const name = "allowlist, 1 token";
  expect(
    Math.abs(snapshot.clone[name] - snapshot.standalone[name] - Number(CLONE_GAS_PER_MINT)),
  ).toBeLessThan(100);
});
