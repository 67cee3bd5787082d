// Makes a contract at most once with a wallet, which chooses its own nonce and may send long after the command has
// ended. The record names a salt before the wallet is asked, and the chain refuses a second contract at that address.

import { type Address, concat, getContractAddress, type Hex, toHex, zeroHash } from "viem";
import { getBlock, getBlockNumber, getCode, getTransactionCount } from "viem/actions";
import type { ChainClient } from "../chain/connect.ts";
import { scanLogs } from "../chain/scanLogs.ts";
import { sendCall } from "../drop/sendCall.ts";
import type { Units } from "../drop/words.ts";
import { ColdmintError, findInCauses, NotSentError } from "../errors.ts";
import { deployerCode } from "../generated/bytecode.ts";
import { type DeployedContract, type DeploymentRecord, writeRecord } from "../project/record.ts";
import type { Reporter } from "../reporter.ts";
import { NO_RECORDER } from "../transaction/sendTransaction.ts";
import type { Signer } from "../transaction/types.ts";
import { dataOf } from "./creations.ts";
import { type CreationJob, recordedAttempt } from "./recordedAttempt.ts";

/** Without a `deployer`, the contract to create is the CREATE2 deployer itself, which takes an ordinary creation. */
export async function createBySalt(
  signer: Signer,
  units: Units,
  { store, record, contract, blueprint, deployer }: CreationJob & { deployer?: Address },
  reporter: Reporter,
): Promise<DeployedContract> {
  const from = signer.account.address;
  const earlier = record.pending;
  const nonce = await getTransactionCount(signer, { address: from, blockTag: "pending" });
  const salt = earlier?.salt ?? toHex(crypto.getRandomValues(new Uint8Array(32)));
  const bytecode = dataOf(blueprint);
  const address = deployer
    ? getContractAddress({ opcode: "CREATE2", from: deployer, salt, bytecode })
    : getContractAddress({ from, nonce: BigInt(nonce) });
  if (earlier?.attempts.some((attempt) => attempt.address !== address))
    reporter.warn({
      code: "WalletMayHoldEarlierCreation",
      values: { contract },
      message: `If a wallet still asks about the ${contract} of an earlier deploy, decline that: it would be a second one.`,
    });

  const attempt = { ...(await recordedAttempt(store, blueprint, zeroHash)), address };
  const fromBlock = earlier?.fromBlock ?? String(await getBlockNumber(signer));
  record.pending = {
    contract,
    from,
    nonce,
    salt,
    fromBlock,
    attempts: [...(earlier?.attempts ?? []), attempt],
  };
  await writeRecord(store, record);

  const call = deployer
    ? { to: deployer, data: concat([salt, bytecode]) }
    : { to: undefined as never, data: bytecode };
  try {
    const receipt = await sendCall(
      signer,
      units,
      { ...call, value: 0n },
      {
        label: `Create the ${contract}`,
        onSent: (hash) => reporter.note(`Sent ${hash}`),
        recorder: NO_RECORDER,
      },
    );
    const { contractAddress, blockNumber, blockHash, transactionHash: transaction } = receipt;
    const made = deployer ? address : (contractAddress ?? address);
    if (!(await getCode(signer, { address: made })))
      throw new ColdmintError(
        `Transaction ${transaction} went through, but made no contract. Run deploy again.`,
        { code: "CreationMadeNoContract", values: { hash: transaction } },
      );
    record.pending = undefined;
    record[contract] = { ...attempt, address: made, block: String(blockNumber), blockHash, transaction };
  } catch (error) {
    if (findInCauses(error, (cause) => cause instanceof NotSentError || undefined)) record.pending = earlier;
    // An earlier attempt may have been confirmed meanwhile.
    else await findSalted(signer, record).catch(() => {});
    if (!record[contract]) throw error;
  } finally {
    await writeRecord(store, record);
  }
  return record[contract] as DeployedContract;
}

/** Moves a pending creation into the record, in memory, if one of its attempts is on the chain. */
export async function findSalted(
  client: ChainClient,
  record: DeploymentRecord,
): Promise<DeployedContract | undefined> {
  const { contract, attempts = [], fromBlock = "0" } = record.pending ?? {};
  for (const attempt of attempts) {
    const address = attempt.address as Address;
    const code = await getCode(client, { address });
    // Only a deployer's address follows from a nonce, which anything else may have taken.
    if (!contract || !code || (contract === "deployer" && !deployerCode.includes(code.slice(2)))) continue;
    const origin =
      contract === "drop" ? await firstLogOf(client, address, BigInt(fromBlock)) : await latestBlock(client);
    record.pending = undefined;
    record[contract] = { ...attempt, address, ...origin };
    return record[contract];
  }
  return undefined;
}

type Origin = { block: string; blockHash: Hex; transaction: Hex };

/** A drop logs its settings as it is created. */
async function firstLogOf(client: ChainClient, address: Address, fromBlock: bigint): Promise<Origin> {
  for await (const { logs } of scanLogs(client, {
    address,
    fromBlock,
    toBlock: await getBlockNumber(client),
  })) {
    const [log] = logs;
    if (log)
      return { block: String(log.blockNumber), blockHash: log.blockHash, transaction: log.transactionHash };
  }
  throw new ColdmintError(
    `An interrupted deploy made the drop at ${address}, but this RPC has no logs of it. Run deploy again, or use another RPC.`,
    { code: "CreationHasNoLogs", values: { address } },
  );
}

/** The other contracts emit no log to find their block by, and no scan starts there, so the latest block serves. */
async function latestBlock(client: ChainClient): Promise<Origin> {
  const { number, hash } = await getBlock(client);
  return { block: String(number), blockHash: hash, transaction: zeroHash };
}
