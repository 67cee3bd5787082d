import { type Address, type Chain, type Client, createClient, toHex } from "viem";
import { getBlock, getChainId } from "viem/actions";
import { isRateLimit } from "../chain/failures.ts";
import { isLocalChain } from "../chain/local.ts";
import { rpcTransport } from "../chain/rpcTransport.ts";
import type { Problem } from "../errors.ts";
import { findInCauses, summarize } from "../errors.ts";
import { getDrop } from "../read/getDrop.ts";
import { formatCount, plural } from "../text.ts";
import { canInspectCors } from "./canInspectCors.ts";
import { type Finding, fail, notChecked, pass, warn } from "./findings.ts";

/** Findings show `name` in place of the URL, which may hold a key. An RPC for visitors has the `origin` of their page. */
export type Rpc = { name: string; url: string; origin?: string; field?: string };

type Head = { number: bigint; timestamp: bigint };
type Probe = Rpc & { client: Client; head?: Head; failure?: Finding };

/** The origin to test with if the site's address is not known. */
export const UNKNOWN_ORIGIN = "https://mint.invalid";
const MAX_LAG_SECONDS = 30n;
const MAX_IDLE_SECONDS = 600;
const LOG_RANGES = [10_000n, 1_000n, 100n, 10n];
/** About as many requests as one page sends when it opens and a wallet connects. */
const BURST_REQUESTS = 10;

/** Returns one finding for each RPC, about its chain, its lag behind the most advanced RPC, and its limits. */
export async function checkRpcs(rpcs: Rpc[], chain: Chain, drop?: Address): Promise<Finding[]> {
  const probes = await Promise.all(rpcs.map((rpc) => probe(rpc, chain)));
  const heads = probes.flatMap(({ head }) => head ?? []).sort((a, b) => Number(b.number - a.number));
  const findings: Finding[] = [];
  // They are checked one at a time, since two of them may share a rate limit.
  for (const one of probes)
    findings.push(one.failure ?? (await checkRpc(one, heads[0] as Head, chain, drop)));
  return findings;
}

async function probe(rpc: Rpc, chain: Chain): Promise<Probe> {
  const { name, url, origin, field } = rpc;
  const headers = origin ? { origin } : undefined;
  const settings = { name: `The RPC (${name})`, attemptMs: 10_000, giveUpMs: 20_000, retryCount: 2, headers };
  const client = createClient({ chain, transport: rpcTransport([url], settings) });
  const failed = (failure: Finding): Probe => ({ ...rpc, client, failure });
  try {
    const id = await getChainId(client);
    if (id === chain.id) return { ...rpc, client, head: await getBlock(client) };
    return failed(
      fail(name, {
        code: "CheckedRpcWrongChain",
        values: { served: id, chain: chain.name, chainId: chain.id },
        field,
        message: `It serves chain ${id}, not ${chain.name} (${chain.id}).`,
        fix: "Replace it.",
      }),
    );
  } catch (error) {
    const isRefused = findInCauses(error, ({ status }) => status === 401 || status === 403 || undefined);
    const reason = summarize(error);
    return failed(
      isRefused && origin === UNKNOWN_ORIGIN
        ? notChecked(name, {
            code: "CheckedRpcRefusesUnknownOrigin",
            field: "site.url",
            message: "It refuses this request, and may be limited to the site's domain.",
            fix: "Set site.url.",
          })
        : fail(name, {
            code: "CheckedRpcDown",
            values: { reason },
            field,
            message: `It does not answer (${reason}).`,
            fix: "Check its URL and key, or replace it.",
          }),
    );
  }
}

async function checkRpc(rpc: Probe, best: Head, chain: Chain, drop?: Address): Promise<Finding> {
  const { name, client, origin, field } = rpc;
  const head = rpc.head as Head;
  const [blocks, seconds] = [best.number - head.number, best.timestamp - head.timestamp];
  // On a chain that makes no empty blocks, any amount of time can pass between two blocks.
  if (blocks > 1n && seconds > MAX_LAG_SECONDS)
    return fail(name, {
      code: "CheckedRpcLags",
      values: { blocks, seconds },
      field,
      message: `It is ${plural(blocks, "block")} (${seconds} s) behind another RPC.`,
      fix: "Replace it.",
    });
  if (origin && canInspectCors() && !(await allowsOrigin(rpc.url, origin))) {
    return origin === UNKNOWN_ORIGIN
      ? warn(name, {
          code: "CheckedRpcLimitsOrigins",
          field: "site.url",
          message: "It does not accept requests from every origin (CORS).",
          fix: "Set site.url, to check that it accepts yours.",
        })
      : fail(name, {
          code: "CheckedRpcRefusesSite",
          values: { origin },
          field,
          message: "It does not accept requests from the site's pages (CORS).",
          fix: "Allow the site's domain in the provider's settings.",
        });
  }
  const reason = drop && (await getDrop(client, { address: drop }).then(() => "", summarize));
  if (reason)
    return fail(name, {
      code: "CheckedRpcCannotReadDrop",
      values: { reason },
      field,
      message: `The drop cannot be read through it (${reason}).`,
      fix: "Replace it.",
    });

  const problems = await findLimits(client, head, chain, drop);
  const values = { chain: chain.name, block: head.number };
  const state = `It serves ${chain.name} at block ${formatCount(head.number)}`;
  return problems.length
    ? warn(name, {
        code: "CheckedRpcLimited",
        values: { ...values, problems },
        field,
        message: `${state}, but ${problems.map(({ message }) => message).join(", and ")}.`,
        fix: "Use a better plan or provider for the launch.",
      })
    : pass(name, { code: "CheckedRpcWorks", values, message: `${state}, and no limit was found.` });
}

/** Finds what could slow a launch down. Each message is a clause, so that several fit in one sentence. */
async function findLimits(client: Client, head: Head, chain: Chain, drop?: Address): Promise<Problem[]> {
  const range = drop && (await widestLogRange(client, drop, head.number));
  const burst = await Promise.allSettled(
    Array.from({ length: BURST_REQUESTS }, () =>
      client.request({ method: "eth_blockNumber" }, { retryCount: 0 }),
    ),
  );
  const idleSeconds = Date.now() / 1000 - Number(head.timestamp);
  const minutes = Math.floor(idleSeconds / 60);
  return [
    !isLocalChain(chain.id) &&
      idleSeconds > MAX_IDLE_SECONDS && {
        code: "CheckedRpcBlockOld",
        values: { minutes },
        message: `its last block is ${plural(minutes, "minute")} old`,
      },
    burst.some((one) => one.status === "rejected" && isRateLimit(one.reason)) && {
      code: "CheckedRpcRateLimited",
      values: { requests: BURST_REQUESTS },
      message: `it limits the rate, and refused some of ${BURST_REQUESTS} simultaneous requests`,
    },
    range === 0n && {
      code: "CheckedRpcHasNoLogs",
      message: "it returns no logs, which an audit and the indexer need",
    },
    !!range &&
      range < 1_000n && {
        code: "CheckedRpcLogRangeNarrow",
        values: { blocks: range },
        message: `it returns logs for only about ${range} blocks at a time`,
      },
  ].filter((problem) => problem !== false);
}

/** The first of `LOG_RANGES` that the RPC serves, or 0. */
async function widestLogRange(client: Client, address: Address, head: bigint): Promise<bigint> {
  for (const range of LOG_RANGES) {
    // No event has this topic, so a limit on the number of logs is not mistaken for a limit on the range.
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

/** Sends the CORS preflight request that a browser sends before it posts JSON to another origin. */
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
