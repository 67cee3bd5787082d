import { type Address, type Client, pad, parseEventLogs } from "viem";
import { scanLogs } from "../chain/scanLogs.ts";
import { claimSystemAbi } from "../generated/abis.ts";
import type { TimedClaim } from "../stages/types.ts";

/**
 * For an audit: tracks admissions. Spending one count of a delegation in the World creates an admission, which allows
 * one claim.
 */
export class Admissions {
  /** The expiry of each admission that was used, keyed by transaction and vault. */
  private readonly spent = new Map<string, bigint[]>();

  static async read(
    client: Client,
    system: Address,
    drop: Address,
    range: { fromBlock: bigint; toBlock: bigint },
  ): Promise<Admissions> {
    const admissions = new Admissions();
    const unspent = new Map<string, bigint>();
    for await (const { logs } of scanLogs(client, { address: system, topics: [null, pad(drop)], ...range })) {
      for (const log of parseEventLogs({ abi: claimSystemAbi, logs })) {
        const pair = `${log.args.vault},${log.args.delegate}`;
        const key = `${log.transactionHash},${log.args.vault}`;
        const until = unspent.get(pair) ?? 0n;
        unspent.set(pair, log.eventName === "Admitted" ? log.args.until : 0n);
        if (log.eventName === "AdmissionUsed")
          admissions.spent.set(key, [...(admissions.spent.get(key) ?? []), until]);
      }
    }
    return admissions;
  }

  /** Matches a claim to an admission, and returns whether there was one that had not expired. */
  spendOn({ transaction, vault, time }: TimedClaim): boolean {
    return time < (this.spent.get(`${transaction},${vault}`)?.shift() ?? 0n);
  }
}
