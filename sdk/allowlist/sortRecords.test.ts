import fc from "fast-check";
import { expect, test } from "vitest";
import { sortRecords } from "./sortRecords.ts";

test("is a stable sort by bytes, however many of them tie", () => {
  const record = fc.array(fc.constantFrom(0, 0x7f, 0x80, 0xff), { minLength: 5, maxLength: 5 });
  const property = fc.property(fc.array(record, { maxLength: 500, size: "max" }), (lists) => {
    const records = lists.map((bytes) => Buffer.from(bytes));
    const expected = [...records.keys()].sort((a, b) => Buffer.compare(records[a], records[b]));
    expect([...sortRecords(Buffer.concat(records), 5, records.length)]).toEqual(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});
