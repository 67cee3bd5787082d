import { type Address, type Client, formatLog, type Hex, type Log, toHex } from "viem";
import { ColdmintError, summarize } from "../errors.ts";
import { isMissingBlock, isPruned, isRateLimit, isTimeout, matches } from "./failures.ts";

type LogScan = {
  address: Address | Address[];
  topics?: (Hex | Hex[] | null)[];
  fromBlock: bigint;
  toBlock: bigint;
  /** The advice to give if the node has pruned the first blocks. */
  ifPruned?: string;
};
type LogPage = { logs: Log<bigint, number, false>[]; toBlock: bigint };

const FIRST_SPAN = 1_000_000n;
const MAX_RETRIES = 6;
/** After a timeout the RPC gets little more time, so the next range must be much narrower. */
const TIMEOUT_DIVISOR = 16n;
/** How many pages must succeed before a wider range is tried again. */
const PAGES_BEFORE_WIDENING = 8;
const RANGE_LIMIT = /range|blocks|more than \d+ results|too (wide|large|many (logs|results))|size|exceed/i;

/** A contract's logs in order, in pages as wide as the provider allows. Its limits are learned from its errors. */
export async function* scanLogs(
  client: Client,
  { address, topics, fromBlock, toBlock, ifPruned = "Use an RPC that keeps all history." }: LogScan,
): AsyncGenerator<LogPage> {
  let span = FIRST_SPAN;
  let [successes, retries, widenAfter] = [0, 0, PAGES_BEFORE_WIDENING];
  for (let from = fromBlock; from <= toBlock; ) {
    const to = from + span - 1n < toBlock ? from + span - 1n : toBlock;
    let logs: LogPage["logs"];
    try {
      const params = { address, topics, fromBlock: toHex(from), toBlock: toHex(to) };
      const raw = await client.request({ method: "eth_getLogs", params: [params] }, { retryCount: 0 });
      logs = raw.filter((log) => !log.removed).map((log) => formatLog(log) as LogPage["logs"][number]);
    } catch (cause) {
      if (isPruned(cause)) {
        throw new ColdmintError(
          `The RPC no longer has the logs of block ${from} (${summarize(cause)}). ${ifPruned}`,
          { code: "RpcLogsPruned", values: { block: from, reason: summarize(cause) }, cause },
        );
      }
      const isLimit = !isRateLimit(cause) && !isMissingBlock(cause) && matches(cause, RANGE_LIMIT);
      if (isLimit ? to === from : ++retries > MAX_RETRIES) {
        throw new ColdmintError(
          `The RPC did not give the logs of block ${from} (${summarize(cause)}). Try again, or use another RPC.`,
          { code: "RpcLogsFailed", values: { block: from, reason: summarize(cause) }, cause },
        );
      }
      if (!isLimit && !isTimeout(cause))
        await new Promise((resolve) => setTimeout(resolve, 100 * 2 ** retries));
      if (isTimeout(cause)) span = (to - from) / TIMEOUT_DIVISOR + 1n;
      // A range that keeps failing without a reason may be timing out on the provider's side.
      else if (isLimit || (retries > 1 && !isRateLimit(cause))) span = (to - from + 2n) / 2n;
      // A limit on the range is permanent, while one on the results depends on the blocks. So widen again, but less often.
      if (successes >= widenAfter) widenAfter *= 2;
      successes = 0;
      continue;
    }
    yield { logs, toBlock: to };
    from = to + 1n;
    retries = 0;
    if (++successes >= widenAfter) span *= 2n;
  }
}
