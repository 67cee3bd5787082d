import {
  type Client,
  type Hex,
  type Transaction,
  TransactionNotFoundError,
  type TransactionReceipt,
  TransactionReceiptNotFoundError,
} from "viem";
import { getBlock, getTransaction, getTransactionReceipt } from "viem/actions";
import { ColdmintError } from "../errors.ts";
import { lagIn } from "./failures.ts";
import { inStep } from "./inStep.ts";

/** A transaction's receipt, once the RPC has its block, or undefined if it has none. A failed look-up throws. */
export async function findReceipt(client: Client, hash: Hex): Promise<TransactionReceipt | undefined> {
  const receipt = await getTransactionReceipt(inStep(client), { hash }).catch((error: unknown) => {
    if (error instanceof TransactionReceiptNotFoundError) return undefined;
    throw error;
  });
  return receipt && awaitBlockOf(client, receipt);
}

/** A transaction that is mined or in the mempool, or undefined if the node does not know it. A failed look-up throws. */
export function findTransaction(client: Client, hash: Hex): Promise<Transaction | undefined> {
  return getTransaction(client, { hash }).catch((error: unknown) => {
    if (error instanceof TransactionNotFoundError) return undefined;
    throw error;
  });
}

/** Waits until the RPC has the block of a receipt that it has just returned. */
async function awaitBlockOf(client: Client, receipt: TransactionReceipt): Promise<TransactionReceipt> {
  const { blockNumber, blockHash, transactionHash } = receipt;
  const block = await getBlock(inStep(client), { blockNumber }).catch((cause: unknown) => {
    // Any other failure, such as a pruned block, leaves the receipt valid.
    if (!lagIn(cause)) return undefined;
    throw new ColdmintError(
      `Transaction ${transactionHash} is in block ${blockNumber}, and the RPC has still not reached that block. Do not send it again. Wait a while, or use another RPC.`,
      { code: "RpcBehindReceipt", values: { transactionHash, blockNumber }, cause },
    );
  });
  // A receipt from before its block was sealed has zeros for the block's hash.
  return block && !Number(blockHash) ? { ...receipt, blockHash: block.hash } : receipt;
}
