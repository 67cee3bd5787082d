import { type Address, type Client, pad, parseEventLogs } from "viem";
import { scanLogs } from "../chain/scanLogs.ts";
import type { ClaimRecord } from "../drop/readClaims.ts";
import { claimSystemAbi } from "../generated/abis.ts";

/** The claims that a World's counted delegations paid for. Each spends an admission, which only the World can give. */
export class Admissions {
  /** By transaction and vault: where in the block its first admission was spent. */
  private readonly spent = new Map<string, number>();

  static async read(
    client: Client,
    system: Address,
    drop: Address,
    range: { fromBlock: bigint; toBlock: bigint },
  ): Promise<Admissions> {
    const admissions = new Admissions();
    const unspent = new Set<string>();
    for await (const { logs } of scanLogs(client, { address: system, topics: [null, pad(drop)], ...range })) {
      for (const log of parseEventLogs({ abi: claimSystemAbi, logs })) {
        const pair = `${log.args.vault},${log.args.delegate}`;
        const key = `${log.transactionHash},${log.args.vault}`;
        if (log.eventName === "Admitted") unspent.add(pair);
        else if (unspent.delete(pair) && !admissions.spent.has(key)) admissions.spent.set(key, log.logIndex);
      }
    }
    return admissions;
  }

  cover({ transaction, vault, logIndex }: ClaimRecord): boolean {
    return (this.spent.get(`${transaction},${vault}`) ?? logIndex) < logIndex;
  }
}
