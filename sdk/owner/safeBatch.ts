import { type Address, keccak256, stringToHex } from "viem";
import type { Call } from "../chain/call.ts";
import { GAS_PER_PART } from "../chain/gasCap.ts";

/** A file for the Transaction Builder in Safe's app, which proposes its calls as one transaction. */
export function safeBatch(
  chainId: number,
  safe: Address,
  description: string,
  calls: readonly Call[],
): object {
  const meta = { name: "Coldmint", description, createdFromSafeAddress: safe };
  const batch = {
    version: "1.0",
    chainId: String(chainId),
    createdAt: Date.now(),
    meta,
    transactions: calls.map(({ to, value, data }) => ({ to, value: String(value), data })),
  };
  // Without a checksum, the app warns that the file was changed. The name does not count towards it.
  const checksum = keccak256(stringToHex(checksumText({ ...batch, meta: { ...meta, name: null } })));
  return { ...batch, meta: { ...meta, checksum } };
}

/** A batch is one transaction, so steps that need more gas together make several, in order. */
export function inBatches<T extends { gas: bigint }>(steps: readonly T[]): T[][] {
  const batches: T[][] = [];
  let gas = 0n;
  for (const step of steps) {
    if (!batches.length || gas + step.gas > GAS_PER_PART) {
      batches.push([]);
      gas = 0n;
    }
    batches.at(-1)?.push(step);
    gas += step.gas;
  }
  return batches;
}

/** The app's own spelling of JSON: an object is its sorted keys, then each value and a comma. */
function checksumText(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(checksumText)}]`;
  if (value === null || typeof value !== "object") return JSON.stringify(value);
  const fields = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
  return `{${JSON.stringify(fields.map(([key]) => key))}${fields.map(([, field]) => `${checksumText(field)},`).join("")}}`;
}
