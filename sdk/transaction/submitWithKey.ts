import { type Client, type Hex, keccak256, type LocalAccount } from "viem";
import { getBalance, getBlockNumber, getTransactionCount, prepareTransactionRequest } from "viem/actions";
import { isOutOfFunds, isOverGasCap, matches } from "../chain/failures.ts";
import { findTransaction } from "../chain/findReceipt.ts";
import type { ExpectedLog, PendingTransaction, Recorder, Signer, TransactionCall } from "./types.ts";

type Submission = {
  label: string;
  call: TransactionCall;
  expectedLog?: ExpectedLog;
  gas?: bigint;
  /** By default, the account's next one. */
  nonce?: number;
  /** Earlier transactions with the same nonce, whose fees this one must beat if the node still has them. */
  replaces?: readonly Hex[];
};

type Fees = { gasPrice?: bigint; maxFeePerGas?: bigint; maxPriorityFeePerGas?: bigint };

/** What nodes say about a transaction that they will never accept as it is. */
const INVALID =
  /intrinsic gas|less than block base fee|fee cap|(?<!replacement )transaction underpriced|configured cap|invalid (sender|chain ?id)|type not supported|oversized data/i;
/** What nodes say when they have this transaction, or another with its nonce. The next check finds out which. */
const NONCE_TAKEN = /already (known|imported|exists)|known transaction|nonce too low|replacement/i;

/**
 * Signs a transaction with a local key, saves it, and broadcasts it. It throws only if the node has refused
 * the transaction and does not have it. `resubmit` broadcasts the same bytes again.
 */
export async function submitWithKey(
  signer: Signer,
  { label, call, expectedLog, gas, nonce, replaces = [] }: Submission,
  recorder: Recorder,
): Promise<{ transaction: PendingTransaction; resubmit(): Promise<void> }> {
  const account = signer.account as LocalAccount;
  const { to, data, value } = call;
  const { nonceManager } = account;
  const releaseNonce = (error: unknown): never => {
    nonceManager?.reset({ address: account.address, chainId: signer.chain.id });
    throw error;
  };
  const [block, request] = await Promise.all([
    getBlockNumber(signer, { cacheTime: 0 }),
    prepareTransactionRequest(signer, { to, data, value, gas, nonce, nonceManager }),
  ]).catch(releaseNonce);
  const fees = await feesToReplace(signer, replaces, request);
  const serialized = await account
    .signTransaction({ ...request, ...fees } as never, { serializer: signer.chain.serializers?.transaction })
    .catch(releaseNonce);

  const transaction: PendingTransaction = {
    label,
    account: account.address,
    to,
    data,
    value: String(value),
    ...expectedLog,
    hash: keccak256(serialized),
    nonce: request.nonce,
    isSeen: true,
    isSignedLocally: true,
    nextBlock: String(block + 1n),
  };
  await recorder.save(transaction);

  async function broadcast(): Promise<void> {
    await signer
      .request({ method: "eth_sendRawTransaction", params: [serialized] }, { retryCount: 0 })
      .catch((error: unknown) => {
        if (!matches(error, NONCE_TAKEN)) throw error;
      });
  }
  try {
    await broadcast();
  } catch (error) {
    // A provider may ask several nodes, of which one takes the transaction. So even a refusal is checked.
    const cost = value + request.gas * (request.maxFeePerGas ?? request.gasPrice ?? 0n);
    const cannotBeMined =
      isOverGasCap(error) || (isOutOfFunds(error) && (await lacksFunds(signer, account, cost)));
    if (
      (cannotBeMined || matches(error, INVALID)) &&
      (await isAbsent(signer, transaction).catch(() => false))
    ) {
      // Another node may be less strict about fees, so such a transaction stays on record for a rerun to check.
      if (cannotBeMined) await recorder.discard();
      releaseNonce(error);
    }
  }
  return { transaction, resubmit: broadcast };
}

/** A rollup also charges for data, so a balance that only just covers the cost may be too little as well. */
async function lacksFunds(client: Client, { address }: LocalAccount, cost: bigint): Promise<boolean> {
  return getBalance(client, { address }).then(
    (balance) => balance < 2n * cost,
    () => false,
  );
}

async function isAbsent(client: Client, { account, hash, nonce = 0 }: PendingTransaction): Promise<boolean> {
  return (
    !(await findTransaction(client, hash)) &&
    (await getTransactionCount(client, { address: account })) <= nonce
  );
}

/** A node replaces a waiting transaction only for fees that are all at least a tenth higher. */
async function feesToReplace(client: Client, replaces: readonly Hex[], request: Fees): Promise<Fees> {
  const fees: Fees = {};
  for (const hash of replaces) {
    const waiting: Fees | undefined = await findTransaction(client, hash);
    for (const key of ["gasPrice", "maxFeePerGas", "maxPriorityFeePerGas"] as const) {
      const offered = fees[key] ?? request[key];
      const needed = ((waiting?.[key] ?? 0n) * 9n) / 8n + 1n;
      if (waiting && offered !== undefined && offered < needed) fees[key] = needed;
    }
  }
  return fees;
}
