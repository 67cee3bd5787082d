import type { Client } from "viem";
import { ColdmintError } from "../errors.ts";
import { sleep } from "../wait.ts";

/** A node that lags can leave its newest blocks out of `eth_getLogs` without an error. */
export class IncompleteLogsError extends ColdmintError {
  override name = "IncompleteLogsError";

  constructor(mismatch: string) {
    super(`${mismatch} The RPC is behind, or leaves logs out. Wait a minute, or use another RPC.`, {
      code: "IncompleteLogs",
      values: { mismatch },
    });
  }
}

const MAX_SCANS = 3;

/** Runs a scan again if its logs did not match the contract's totals, since a node usually catches up in moments. */
export async function rescanIfIncomplete<T>(client: Client, scan: () => Promise<T>): Promise<T> {
  for (let scans = 1; ; scans++) {
    try {
      return await scan();
    } catch (error) {
      if (!(error instanceof IncompleteLogsError) || scans === MAX_SCANS) throw error;
      await sleep(client.pollingInterval);
    }
  }
}
