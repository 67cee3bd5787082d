import type { Address, Client } from "viem";
import { GAS_PER_PART, lacksReason } from "../../chain/gasCap.ts";
import { RefusedError } from "../../drop/refusals.ts";
import { simulate } from "../../drop/simulate.ts";
import type { Drop } from "../../drop/types.ts";
import { describeQuantity } from "../../drop/words.ts";
import { ColdmintError } from "../../errors.ts";
import type { Change } from "../changes.ts";
import { reserveChange } from "./reserveChange.ts";

type Reserve = { drop: Drop; owner: Address; recipient: Address; quantity: bigint; tokenId?: bigint };

const MAX_PARTS = 100n;

/** A mint from the reserve, in even parts that each fit in a transaction. Nearly always, that is one. */
export async function splitReserve(
  client: Client,
  { drop, owner, recipient, quantity, tokenId }: Reserve,
): Promise<Change[]> {
  const mint = (some: bigint): Change => reserveChange(drop, recipient, some, tokenId);
  const partsOf = (most: bigint): bigint => (quantity + most - 1n) / most;

  /** Returns undefined if the mint needs too much gas. Any other revert is left to the plan's simulation, which names the step. */
  function gasOf(some: bigint): Promise<bigint | undefined> {
    return simulate(client, drop, owner, mint(some).call).catch((error: unknown) => {
      if (!(error instanceof RefusedError)) throw error;
      return error.reason === "TooMuchGas" || lacksReason(error) ? undefined : 0n;
    });
  }

  let most = quantity;
  let gas = await gasOf(most);
  while (gas === undefined && most > 1n) {
    most = (most + 1n) / 2n;
    gas = await gasOf(most);
  }
  if (!gas || (most === quantity && gas <= GAS_PER_PART)) return [mint(quantity)];
  // The chain's or the RPC's own cap may be lower than ours, so a larger part than the one that fitted is tried first.
  const scaled = (most * GAS_PER_PART) / gas || 1n;
  const tried = scaled < most ? 0n : await gasOf(scaled < quantity ? scaled : quantity);
  if (tried !== undefined && tried <= GAS_PER_PART) most = scaled;

  const parts = partsOf(most);
  if (parts > MAX_PARTS) {
    throw new ColdmintError(
      `That would take more than ${MAX_PARTS} transactions. Mint at most ${describeQuantity(drop, most * MAX_PARTS)} at a time.`,
      {
        code: "ReserveNeedsTooManyTransactions",
        values: { maxQuantity: most * MAX_PARTS },
        option: "quantity",
      },
    );
  }
  return Array.from({ length: Number(parts) }, (_, at) => ({
    ...mint(quantity / parts + (BigInt(at) < quantity % parts ? 1n : 0n)),
    details: [`part ${at + 1} of ${parts}: all at once is too much for one transaction`],
  }));
}
