import { encodeErrorResult, zeroAddress } from "viem";
import { expect, test } from "vitest";
import { dropErrorsAbi } from "../generated/abis.ts";
import { decodeRefusal, RefusedError, refusal } from "./refusals.ts";
import type { Units } from "./words.ts";

const ether = { name: "Ether", symbol: "ETH", decimals: 18 };
const units: Units = { standard: "erc721", currency: ether, token: { ...ether, decimals: 0 } };

test("a revert's error has its name as reason and code, and its arguments as values", () => {
  const data = encodeErrorResult({ abi: dropErrorsAbi, errorName: "StageEnded", args: [2n, 1_800_000_000n] });
  const error = new RefusedError(decodeRefusal(units, data));
  expect([error.reason, error.code]).toEqual(["StageEnded", "StageEnded"]);
  expect(error.values).toEqual({ stage: 2n, end: 1_800_000_000n });
});

test("a refusal that no contract makes names its values too", () => {
  expect(refusal(units, "GateTokensNotFound", zeroAddress, 3n).values).toEqual({
    vault: zeroAddress,
    count: 3n,
  });
});

test("an unknown error keeps its data", () => {
  expect(decodeRefusal(units, "0x12345678")).toMatchObject({
    reason: "Unexpected",
    values: { data: "0x12345678" },
  });
});
