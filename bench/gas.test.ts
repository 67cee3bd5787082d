import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { BARS, SNAPSHOT_FILE } from "./gas.ts";
import { measureGas } from "./measureGas.ts";

test("no claim costs more than its bar, or than the snapshot (`npm run bench -- gas --update` renews it)", async () => {
  const snapshot = JSON.parse(readFileSync(SNAPSHOT_FILE, "utf8"));
  const measured = await measureGas();
  expect(Object.keys(measured)).toEqual(Object.keys(snapshot));
  for (const [name, gas] of Object.entries(measured)) expect(gas, name).toBeLessThanOrEqual(snapshot[name]);
  for (const [name, { most }] of Object.entries(BARS))
    if (most) expect(measured[name], name).toBeLessThanOrEqual(most);
});
