import { type Address, type Chain, type Client, createClient, toHex } from "viem";
import { getBlock, getChainId } from "viem/actions";
import { isRateLimit } from "../chain/failures.ts";
import { isLocalChain } from "../chain/local.ts";
import { rpcTransport } from "../chain/rpcTransport.ts";
import { findInCauses, summarize } from "../errors.ts";
import { getDrop } from "../read/getDrop.ts";
import { formatCount, plural } from "../text.ts";
import { type Finding, fail, notChecked, pass, warn } from "./findings.ts";

/** `name` stands for the URL, which may hold a key. An RPC for visitors has the `origin` of their page. */
export type Rpc = { name: string; url: string; origin?: string };

type Head = { number: bigint; timestamp: bigint };
type Probe = Rpc & { client: Client; head?: Head; fault?: Finding };

/** Stands in for a site whose address is not known. */
export const UNKNOWN_ORIGIN = "https://mint.invalid";
const MAX_LAG_SECONDS = 30n;
const MAX_IDLE_SECONDS = 600;
const LOG_RANGES = [10_000n, 1_000n, 100n, 10n];
/** About what one page asks as it opens and a wallet connects. */
const BURST = 10;

/** One finding for each RPC: its chain, its lag behind the best of them, and its limits. */
export async function checkRpcs(rpcs: Rpc[], chain: Chain, drop?: Address): Promise<Finding[]> {
  const probes = await Promise.all(rpcs.map((rpc) => probe(rpc, chain)));
  const heads = probes.flatMap(({ head }) => head ?? []).sort((a, b) => Number(b.number - a.number));
  const findings: Finding[] = [];
  // In turn, since two of them may share a rate limit.
  for (const one of probes) findings.push(one.fault ?? (await judge(one, heads[0] as Head, chain, drop)));
  return findings;
}

async function probe(rpc: Rpc, chain: Chain): Promise<Probe> {
  const { name, url, origin } = rpc;
  const headers = origin ? { origin } : undefined;
  const settings = { name: `The RPC (${name})`, attemptMs: 10_000, giveUpMs: 20_000, retryCount: 2, headers };
  const client = createClient({ chain, transport: rpcTransport([url], settings) });
  const faulty = (fault: Finding): Probe => ({ ...rpc, client, fault });
  try {
    const id = await getChainId(client);
    if (id !== chain.id)
      return faulty(fail(name, `It serves chain ${id}, not ${chain.name} (${chain.id}).`, "Replace it."));
    return { ...rpc, client, head: await getBlock(client) };
  } catch (error) {
    const isRefused = findInCauses(error, ({ status }) => status === 401 || status === 403 || undefined);
    return faulty(
      isRefused && origin === UNKNOWN_ORIGIN
        ? notChecked(name, "It refuses us, and may be limited to the site's domain.", "Set site.url.")
        : fail(name, `It does not answer (${summarize(error)}).`, "Check its URL and key, or replace it."),
    );
  }
}

async function judge(rpc: Probe, best: Head, chain: Chain, drop?: Address): Promise<Finding> {
  const { name, client, origin } = rpc;
  const head = rpc.head as Head;
  const [blocks, seconds] = [best.number - head.number, best.timestamp - head.timestamp];
  // A chain that makes no empty blocks can put any time between two of them.
  if (blocks > 1n && seconds > MAX_LAG_SECONDS)
    return fail(name, `It is ${plural(blocks, "block")} (${seconds} s) behind another RPC.`, "Replace it.");
  if (origin && !(await allowsOrigin(rpc.url, origin))) {
    return origin === UNKNOWN_ORIGIN
      ? warn(name, "It does not let every page call it (CORS).", "Set site.url, to check it for yours.")
      : fail(name, "It does not let the site's pages call it (CORS).", "Allow the site's domain there.");
  }
  const unread = drop && (await getDrop(client, { address: drop }).then(() => "", summarize));
  if (unread) return fail(name, `The drop cannot be read through it (${unread}).`, "Replace it.");

  const range = drop && (await widestLogRange(client, drop, head.number));
  const burst = await Promise.allSettled(
    Array.from({ length: BURST }, () => client.request({ method: "eth_blockNumber" }, { retryCount: 0 })),
  );
  const idle = Date.now() / 1000 - Number(head.timestamp);
  const doubts = [
    !isLocalChain(chain.id) &&
      idle > MAX_IDLE_SECONDS &&
      `its last block is ${plural(Math.floor(idle / 60), "minute")} old`,
    burst.some((one) => one.status === "rejected" && isRateLimit(one.reason)) &&
      `it limits the rate at ${BURST} requests at once`,
    range === 0n && "it gives no logs, which `audit` and the indexer need",
    !!range && range < 1_000n && `it gives logs for only about ${range} blocks at a time`,
  ].filter(Boolean);
  const state = `It serves ${chain.name} at block ${formatCount(head.number)}`;
  return doubts.length
    ? warn(name, `${state}, but ${doubts.join(", and ")}.`, "Use a better plan or provider for the launch.")
    : pass(name, `${state}, and met no limit.`);
}

/** The first of `LOG_RANGES` that the RPC serves, or 0. */
async function widestLogRange(client: Client, address: Address, head: bigint): Promise<bigint> {
  for (const range of LOG_RANGES) {
    // No event has this topic, so a busy drop's many logs do not pass for a limit on the range.
    const topics = [toHex(0, { size: 32 })];
    const filter = {
      address,
      topics,
      fromBlock: toHex(head < range ? 0n : head - range + 1n),
      toBlock: toHex(head),
    };
    if (await client.request({ method: "eth_getLogs", params: [filter] }).catch(() => undefined))
      return range;
  }
  return 0n;
}

/** Asks as a browser does before it sends JSON to another origin. */
async function allowsOrigin(url: string, origin: string): Promise<boolean> {
  const headers = {
    origin,
    "access-control-request-method": "POST",
    "access-control-request-headers": "content-type",
  };
  const bare = Object.assign(new URL(url), { username: "", password: "" });
  if (bare.origin === origin) return true;
  const response = await fetch(bare, {
    method: "OPTIONS",
    headers,
    signal: AbortSignal.timeout(10_000),
  }).catch(() => undefined);
  await response?.body?.cancel();
  return !!response?.ok && ["*", origin].includes(response.headers.get("access-control-allow-origin") ?? "");
}
