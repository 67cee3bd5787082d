import type { Address, Client, Hex } from "viem";
import { getTransaction } from "viem/actions";
import { isSameAddress } from "../../sdk/chain/addresses.ts";
import { RefusedError } from "../../sdk/drop/refusals.ts";
import { simulate } from "../../sdk/drop/simulate.ts";
import type { Units } from "../../sdk/drop/words.ts";
import type { Sent } from "./types.ts";

const LEAD = "The transaction failed, and cost only its gas.";

/** A receipt has no revert reason, so this simulates the transaction again to get one. */
export async function explainRevert(client: Client, units: Units, sent: Sent, hash: Hex): Promise<string> {
  const { account, data, value = 0, batch } = sent;
  const to = sent.to as Address;
  try {
    const mined = await getTransaction(client, { hash });
    // If the mined call went straight to the contract, as a relay's does, replay that. A contract wallet wraps the
    // call, so replay the original.
    await (isSameAddress(mined.to ?? undefined, to)
      ? simulate(client, units, mined.from, { to, data: mined.input, value: mined.value })
      : simulate(client, units, account, { to, data, value: BigInt(value) }));
  } catch (error) {
    // A batch's approval was undone with it, so its absence is not the cause.
    if (
      error instanceof RefusedError &&
      !(batch?.hasApproval && /allowance|approval/i.test(error.reason + error.message))
    )
      return `${LEAD} ${error.message}`;
  }
  return `${LEAD} Try again.`;
}
