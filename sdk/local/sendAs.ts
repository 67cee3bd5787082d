import { type Address, type Client, type Hex, toHex } from "viem";
import { waitForTransactionReceipt } from "viem/actions";
import type { Call } from "../chain/call.ts";
import { ColdmintError } from "../errors.ts";
import { cheat } from "./placeCode.ts";

/** Sends a transaction from any address of a local chain. */
export async function sendAs(client: Client, from: Address, { to, data, value }: Call): Promise<Hex> {
  await cheat(client, "anvil_impersonateAccount", from);
  const hash = await cheat<Hex>(client, "eth_sendTransaction", { from, to, data, value: toHex(value) });
  const { status } = await waitForTransactionReceipt(client, { hash });
  if (status !== "success")
    throw new ColdmintError(`The local chain refused a transaction from ${from} to ${to}.`);
  return hash;
}
