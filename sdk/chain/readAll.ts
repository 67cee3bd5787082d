import { type Client, decodeFunctionResult, type Hex, size } from "viem";
import { call, multicall } from "viem/actions";
import { ColdmintError } from "../errors.ts";
import type { ContractCall } from "./call.ts";
import { isOverGasCap, isUnreachable, revertDataOf } from "./failures.ts";
import { inStep } from "./inStep.ts";

// A multicall without a deployed helper counts as a contract creation, whose input and output are limited in size.
const MAX_SENT = 42_000;
const MAX_RETURNED = 23_000;
const BYTES_PER_CALL = 190;
const CHUNKS_AT_ONCE = 3;
/** Smaller batches, one after another, would be slower than single reads in parallel. */
const MIN_AFTER_HALVING = 6;

/** Makes many reads in few requests. A read that reverts returns undefined. If the RPC fails, this throws. */
export async function tryReadAll(
  client: Client,
  calls: readonly ContractCall[],
  blockNumber?: bigint,
): Promise<unknown[]> {
  const results: unknown[] = [];
  const chunks = chunk(calls);
  for (let at = 0; at < chunks.length; at += CHUNKS_AT_ONCE) {
    results.push(
      ...(
        await Promise.all(
          chunks.slice(at, at + CHUNKS_AT_ONCE).map((some) => readChunk(inStep(client), some, blockNumber)),
        )
      ).flat(1),
    );
  }
  return results;
}

/** Like `tryReadAll`, but it throws if any read reverts. */
export async function readAll<T extends unknown[]>(
  client: Client,
  calls: readonly ContractCall[],
  blockNumber?: bigint,
): Promise<T> {
  return requireAnswers<T>(calls, await tryReadAll(client, calls, blockNumber));
}

/** Returns `results`, or throws if one of `calls` has no result. Any further results may be undefined. */
export function requireAnswers<T extends unknown[]>(calls: readonly ContractCall[], results: unknown[]): T {
  const failed = calls[results.indexOf(undefined)];
  if (failed)
    throw new ColdmintError(
      `The contract at ${failed.to} did not answer ${failed.functionName}(). Check its address, and that the RPC is for the right chain.`,
      { code: "ContractReadFailed", values: { address: failed.to, functionName: failed.functionName } },
    );
  return results as T;
}

async function readChunk(client: Client, calls: ContractCall[], blockNumber?: bigint): Promise<unknown[]> {
  const results: unknown[] = [];
  let batchSize = calls.length;
  while (calls.length - results.length > 1) {
    const batch = calls.slice(results.length, results.length + batchSize);
    try {
      results.push(...(await readTogether(client, batch, blockNumber)));
    } catch (error) {
      // Any other failure comes from batching: the response is too large, or the chain cannot run the multicall.
      if (isUnreachable(error)) throw error;
      // The Amsterdam hardfork charges 1,530 gas for each byte of such a response, which can exceed the RPC's cap.
      batchSize = Math.ceil(batch.length / 2);
      if (batchSize < MIN_AFTER_HALVING || !isOverGasCap(error)) break;
    }
  }
  const rest = calls.slice(results.length).map((one) => readAlone(client, one, blockNumber));
  return [...results, ...(await Promise.all(rest))];
}

async function readTogether(client: Client, calls: ContractCall[], blockNumber?: bigint): Promise<unknown[]> {
  const contracts = calls.map(({ to, abi, functionName, args }) => ({
    address: to,
    abi,
    functionName,
    args,
  }));
  // At an old block, the chain's helper may not exist yet.
  const deployless = !client.chain?.contracts?.multicall3 || blockNumber !== undefined;
  const results = await multicall(client, { contracts, deployless, batchSize: 0, blockNumber });
  // viem reports a failed request as a failure of every call in it.
  const failures = results.flatMap(({ error }) => error ?? []);
  if (failures.length === calls.length) throw failures[0];
  return results.map(({ result }) => result);
}

async function readAlone(
  client: Client,
  { to, data, abi, functionName }: ContractCall,
  blockNumber?: bigint,
): Promise<unknown> {
  let answer: Hex | undefined;
  try {
    answer = (await call(client, { to, data, blockNumber })).data;
  } catch (error) {
    if (isUnreachable(error) || !revertDataOf(error)) throw error;
  }
  try {
    return answer && decodeFunctionResult({ abi, functionName, data: answer });
  } catch {
    return undefined;
  }
}

function chunk(calls: readonly ContractCall[]): ContractCall[][] {
  const chunks: ContractCall[][] = [];
  let [sent, returned] = [MAX_SENT, 0];
  for (const one of calls) {
    const sends = size(one.data) + BYTES_PER_CALL;
    const returns =
      BYTES_PER_CALL + (/^check(Allowlist|Gated|Public|ByRule)$/.test(one.functionName) ? 300 : 0);
    if (sent + sends > MAX_SENT || returned + returns > MAX_RETURNED) {
      chunks.push([]);
      [sent, returned] = [0, 0];
    }
    chunks.at(-1)?.push(one);
    sent += sends;
    returned += returns;
  }
  return chunks;
}

/** Like `readAll`, with the results in the same groups as the calls. */
export async function readGroups(client: Client, groups: readonly ContractCall[][]): Promise<unknown[][]> {
  const answers = await readAll(client, groups.flat());
  let end = 0;
  return groups.map(({ length }) => {
    end += length;
    return answers.slice(end - length, end);
  });
}
