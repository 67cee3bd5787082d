import { type Address, getAddress, getContractAddress, type TransactionReceipt } from "viem";
import { getCode, getTransactionCount } from "viem/actions";
import { contractCall } from "../chain/call.ts";
import type { ChainClient } from "../chain/connect.ts";
import { findReceipt } from "../chain/findReceipt.ts";
import { tryReadAll } from "../chain/readAll.ts";
import { ColdmintError } from "../errors.ts";
import { dropAbi } from "../generated/abis.ts";
import {
  type Creation,
  type DeployedContract,
  type DeploymentRecord,
  type PendingCreation,
  recordFile,
  type Store,
  writeRecord,
} from "../project/record.ts";
import type { Reporter } from "../reporter.ts";
import { sendTransaction } from "../transaction/sendTransaction.ts";
import type { Signer } from "../transaction/types.ts";
import { waitUntil } from "../wait.ts";
import { findSalted } from "./createBySalt.ts";
import { dataOf } from "./creations.ts";
import { type CreationJob, recordedAttempt } from "./recordedAttempt.ts";

/** How long a rerun waits for an earlier attempt before it offers to replace it. */
const TIMEOUT_MS = 60_000;

/** Refuses to go past an earlier creation that may still be mined, unless it is certain that only one of the two can be. */
export function requireNoOtherAttempt({ store, record, contract }: CreationJob, { account }: Signer): void {
  const { pending } = record;
  if (!pending) return;
  const canReplace = pending.salt || (pending.from === account.address && account.type === "local");
  if (canReplace && pending.contract === contract) return;
  throw new ColdmintError(
    `An earlier deploy of the ${pending.contract} from ${pending.from} may still be mined. Finish it with that ${pending.salt ? "" : "key and "}config, or delete ${recordFile(store, record.chainId)} if you are sure that it never left.`,
    { code: "EarlierCreationPending", values: { contract: pending.contract, from: pending.from } },
  );
}

export async function createOnce(
  signer: Signer,
  { store, record, contract, blueprint }: CreationJob,
  reporter: Reporter,
): Promise<DeployedContract> {
  const from = signer.account.address;
  const earlier = record.pending;
  const earlierAttempts = earlier?.attempts ?? [];
  const outcome = await sendTransaction(
    signer,
    { data: dataOf(blueprint), value: 0n },
    {
      label: `Create the ${contract}`,
      onSent: (hash) => reporter.note(`Sent ${hash}`),
      replacing: earlier && { nonce: earlier.nonce, replaces: earlierAttempts.map((one) => one.transaction) },
      recorder: {
        async save({ hash, nonce = 0 }) {
          const attempts = [...earlierAttempts, await recordedAttempt(store, blueprint, hash)];
          record.pending = { contract, from, nonce, attempts };
          await writeRecord(store, record);
        },
        async discard() {
          record.pending = earlier;
          await writeRecord(store, record);
        },
      },
    },
  );
  if (outcome.status === "dropped")
    throw new ColdmintError(`${outcome.message} Run deploy again.`, { code: "CreationDropped" });
  const { receipt } = outcome;
  const created = recordCreation(record, record.pending as PendingCreation, receipt);
  await writeRecord(store, record);
  if (!created)
    throw new ColdmintError(
      `Transaction ${receipt.transactionHash} failed on chain, and made no contract. Run deploy again.`,
      { code: "CreationReverted", values: { hash: receipt.transactionHash } },
    );
  return created;
}

/** Finds out what became of an interrupted creation, and updates the record in memory. */
export async function settlePending(
  client: ChainClient,
  store: Store,
  record: DeploymentRecord,
  reporter: Reporter,
): Promise<void> {
  const { pending } = record;
  if (!pending) return;
  const address = getContractAddress({ from: pending.from, nonce: BigInt(pending.nonce) });
  const nonceAt = (blockTag: "latest" | "pending"): Promise<number> =>
    getTransactionCount(client, { address: pending.from, blockTag });

  if ((await nonceAt("latest")) === pending.nonce && (await nonceAt("pending")) > pending.nonce) {
    reporter.note("Waiting for the transaction of an earlier deploy…");
    await waitUntil(async () => (await nonceAt("latest")) > pending.nonce, TIMEOUT_MS);
  }
  if (pending.salt) {
    const found = await findSalted(client, record);
    if (found)
      reporter.note(`Found the ${pending.contract} that an earlier deploy made, at ${found.address}.`);
    return;
  }
  // The nonce is read first: read last, it could be spent by an attempt whose receipt was not there yet.
  const isSpent = (await nonceAt("latest")) > pending.nonce;
  for (const { transaction } of pending.attempts) {
    const receipt = await findReceipt(client, transaction);
    if (!receipt) continue;
    if (recordCreation(record, pending, receipt))
      reporter.note(`Found the ${pending.contract} that an earlier deploy made, at ${address}.`);
    return;
  }
  if (isSpent && (await isDrop(client, address))) {
    throw new ColdmintError(
      `There is a drop at ${address}, where an interrupted deploy would have put it, but this RPC has no receipt for it. Try another RPC. If it is not this project's, delete ${recordFile(store, record.chainId)}.`,
      { code: "CreationHasNoReceipt", values: { address } },
    );
  }
  // A nonce from the future means that the chain was reset.
  if (isSpent || (await nonceAt("pending")) < pending.nonce) record.pending = undefined;
}

function recordCreation(
  record: DeploymentRecord,
  pending: PendingCreation,
  receipt: TransactionReceipt,
): DeployedContract | undefined {
  record.pending = undefined;
  if (receipt.status !== "success" || !receipt.contractAddress) return undefined;
  // A wallet that speeds a transaction up gives it a hash of its own.
  const attempt =
    pending.attempts.find(({ transaction }) => transaction === receipt.transactionHash) ??
    (pending.attempts.at(-1) as Creation);
  const created = {
    address: getAddress(receipt.contractAddress),
    block: String(receipt.blockNumber),
    blockHash: receipt.blockHash,
    ...attempt,
    transaction: receipt.transactionHash,
  };
  record[pending.contract] = created;
  return created;
}

async function isDrop(client: ChainClient, address: Address): Promise<boolean> {
  if (!(await getCode(client, { address }))) return false;
  return (await tryReadAll(client, [contractCall(address, dropAbi, "stageCount", [])]))[0] !== undefined;
}
