import { expect, test } from "vitest";
import { shorten } from "./amounts.ts";

test.each([
  ["324,967.499999999999999999 PLAY", "324,967.4999… PLAY"],
  ["5.000000000000000001", "5.0000…"],
  ["0.000000123456789 ETH", "0.0000001234… ETH"],
  ["0.000000000000000001 ETH", "0.000000000000000001 ETH"],
  ["1.23456 PLAY", "1.23456 PLAY"],
  ["1,000,000 V1.2345678", "1,000,000 V1.2345678"],
])("%s is shortened to %s", (exact, short) => expect(shorten(exact)).toBe(short));
