import { expect, test } from "vitest";
import { scratchFolder } from "../e2e/support/command.ts";
import { forTest } from "../e2e/support/vitestChain.ts";
import { findLayerFaults } from "./layers.ts";

test("an import from a higher or the same layer is a fault, and so is a folder without a layer", () => {
  const { path } = forTest(
    scratchFolder({
      "high/fine.ts": 'import { a } from "../low/a.ts";',
      "low/up.ts": 'const { b } = await import("../high/fine.ts");',
      "low/deep/across.ts": 'import type { C } from "../../beside/c.ts";',
      "low/a.test.ts": 'import "../high/fine.ts";',
      "new/a.ts": "",
    }),
  );
  const faults = findLayerFaults(path, [["low", "beside"], ["high"]]);
  expect(faults.map((fault) => /\w+\.ts/.exec(fault)[0]).sort()).toEqual(["a.ts", "across.ts", "up.ts"]);
});
