import fc from "fast-check";
import { expect, test } from "vitest";
import { max, min, sum } from "../../amounts.ts";
import { silent } from "../../reporter.ts";
import { divide } from "../divide.ts";
import { readShares } from "./readShares.ts";

const address = (at) => `0x${String(at + 1).repeat(40)}`;

async function shares(cells, share, options = {}, order = (rows) => rows) {
  const warnings = [];
  const rows = order(cells.map((cell, at) => `${address(at)},${cell}`));
  const source = { name: "list", bytes: Buffer.from(["address,amount", ...rows].join("\n")), ensFile: "" };
  const reading = { quota: 1n, price: 0n, decimals: 0, priceDecimals: 18, ...options };
  const list = await readShares([source], reading, share, {
    ...silent,
    warn: ({ message }) => warnings.push(message),
  });
  expect([...list.inFileOrder()].sort()).toEqual([...list.rows].sort());
  return { parts: Array.from(list.rows, (row) => list.table.quota(row)), warnings };
}

test.each([
  [["1", "1", "1"], { total: "100" }, [34n, 33n, 33n]],
  [["0.000000000000000000001", "0.000000000000000000003"], { total: "8" }, [2n, 6n]],
  [["1", "10", "20", "1000"], { total: "100", min: "5", max: "50" }, [5n, 15n, 30n, 50n]],
  [["1.2e-05", "3.6E-5"], { total: "4" }, [1n, 3n]],
  [["0x0a", "30"], { total: "4" }, [1n, 3n]],
])("%j share %j, in any order of rows", async (cells, share, parts) => {
  expect((await shares(cells, share)).parts).toEqual(parts);
  expect((await shares(cells, share, {}, (rows) => rows.toReversed())).parts).toEqual(parts);
});

test("percentages that do not make a whole get a warning", async () => {
  expect(await shares(["60%", "30%"], { total: "900" })).toEqual({
    parts: [600n, 300n],
    warnings: [expect.stringContaining("add up to 90, not 100")],
  });
  expect((await shares(["33.3%", "66.6%"], { total: "900" })).warnings).toEqual([]);
});

test("a part that rounds to nothing is left out, and named", async () => {
  expect(await shares(["1", "1000"], { total: "10" })).toEqual({
    parts: [10n],
    warnings: [expect.stringContaining(`rounds to nothing: ${address(0)}`)],
  });
});

test.each([
  [["1", "2"], { total: "10", min: "6" }, /At least 6 for each of 2 addresses makes 12/],
  [["1", "2"], { total: "10", max: "4" }, /At most 4 for each of 2 addresses makes 8/],
  [["1", "2"], { total: "0" }, /total to share is 0/],
  [["1", "2"], { total: "1.5" }, /must be a whole number/],
  [["1", "unlimited"], { total: "10" }, /is unlimited/],
])("%j cannot share %j", async (cells, share, message) => {
  await expect(shares(cells, share)).rejects.toThrow(message);
});

test("the parts add up exactly, and each is within one unit of what a search for the rate gives", () => {
  const amount = (maximum) => fc.bigInt(0n, maximum);
  const weights = fc.array(fc.oneof(fc.bigInt(1n, 9n), fc.bigInt(1n, 10n ** 30n)), {
    minLength: 1,
    maxLength: 12,
  });
  const property = fc.property(
    weights,
    amount(50n),
    amount(500n),
    amount(100n),
    (given, minimum, room, percent) => {
      const [maximum, count] = [minimum + room, BigInt(given.length)];
      const total = count * minimum + (count * room * percent) / 100n;
      const parts = divide(given, { total, minimum, maximum });
      expect(sum(parts)).toBe(total);

      const ONE = 10n ** 60n;
      const partsAt = (rate) => given.map((weight) => max(minimum * ONE, min(maximum * ONE, weight * rate)));
      let [low, high] = [0n, maximum * ONE];
      while (low < high) {
        const middle = (low + high) / 2n;
        if (sum(partsAt(middle)) < total * ONE) low = middle + 1n;
        else high = middle;
      }
      for (const [at, exact] of partsAt(low).entries()) {
        const part = parts[at];
        expect(part >= minimum && part <= maximum && max(part * ONE - exact, exact - part * ONE) < ONE).toBe(
          true,
        );
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});
