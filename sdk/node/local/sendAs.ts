import { type Address, type Client, type Hex, parseEther, toHex } from "viem";
import { getBalance, waitForTransactionReceipt } from "viem/actions";
import type { Call } from "../../chain/call.ts";
import { callDevNode } from "../../chain/devNode.ts";
import { ColdmintError } from "../../errors.ts";

const GAS_MONEY = parseEther("100");

/** Tops up an address on a local chain, so that it can pay for gas. A higher balance is left as it is. */
export async function fundForGas(client: Client, address: Address): Promise<void> {
  if ((await getBalance(client, { address })) < GAS_MONEY)
    await callDevNode(client, "anvil_setBalance", address, toHex(GAS_MONEY));
}

/** Sends a transaction from any address of a local chain. */
export async function sendAs(client: Client, from: Address, { to, data, value }: Call): Promise<Hex> {
  await callDevNode(client, "anvil_impersonateAccount", from);
  const hash = await callDevNode<Hex>(client, "eth_sendTransaction", { from, to, data, value: toHex(value) });
  const { status } = await waitForTransactionReceipt(client, { hash });
  if (status !== "success")
    throw new ColdmintError(`The local chain refused a transaction from ${from} to ${to}.`, {
      code: "LocalTransactionReverted",
      values: { from, to },
    });
  return hash;
}
