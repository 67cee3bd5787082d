import { createClient } from "viem";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { coldmint, scratchFolder } from "../../e2e/support/command.ts";
import { CONFIG } from "../../e2e/support/project.ts";
import { forTest } from "../../e2e/support/vitestChain.ts";
import { transportFor } from "../../react/site.ts";
import { Chains } from "../signup/Chains.ts";
import { describeSlowRequest } from "../slowRequests.ts";
import { connect } from "./connect.ts";
import { isTimeout } from "./failures.ts";
import { scanLogs } from "./scanLogs.ts";

// `fetch` is replaced, so nothing is ever sent to these.
const [FIRST, SECOND] = ["http://127.0.0.1:1/", "http://127.0.0.1:2/"];
const BLOCK_NUMBER = { method: "eth_blockNumber" } as const;

/** Gives a call's reply, or undefined to hang. */
let reply: (call: { url: string; method: string; params }) => Response | Promise<Response> | undefined;
const result = (value: unknown): Response => Response.json({ jsonrpc: "2.0", id: 1, result: value });
/** Answers only what `connect` asks: the chain's id, and whether the node is a fork. */
const onlyConnect: typeof reply = ({ method }) => {
  if (method === "eth_chainId") return result("0x7a69");
  return method.startsWith("eth_") ? undefined : result(null);
};

beforeEach(() => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date"] });
  vi.stubGlobal("fetch", async (url: string, { body, signal }) => {
    const aborted = new Promise((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)));
    return Promise.race([aborted, reply({ url, ...JSON.parse(body) }) ?? aborted]);
  });
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

/** Runs the fake clock until the work ends. Gives its outcome, and the seconds until it was called slow and until it ended. */
async function timed(work: Promise<unknown>) {
  const startedAt = Date.now();
  const seconds = (): number => (Date.now() - startedAt) / 1000;
  const outcome: { value?: unknown; error?: unknown; slowAt?: number; endedAt?: number } = {};
  work.then(
    (value) => Object.assign(outcome, { value, endedAt: seconds() }),
    (error) => Object.assign(outcome, { error, endedAt: seconds() }),
  );
  while (outcome.endedAt === undefined && seconds() < 1000) {
    await new Promise(setImmediate);
    if (vi.getTimerCount()) await vi.advanceTimersToNextTimerAsync();
    if (describeSlowRequest()) outcome.slowAt ??= seconds();
  }
  return outcome;
}

test.each([
  ["the command, with one URL", () => connect(FIRST), 60],
  ["the command, with two", () => connect([FIRST, SECOND]), 60],
  ["the site, with one", () => createClient({ transport: transportFor([FIRST]) }).request(BLOCK_NUMBER), 45],
  [
    "the site, with two",
    () => createClient({ transport: transportFor([FIRST, SECOND]) }).request(BLOCK_NUMBER),
    45,
  ],
])("an RPC that hangs is reported and given up: %s", async (_name, start, endedAt) => {
  reply = () => undefined;
  const outcome = await timed(start());
  expect(outcome).toMatchObject({ slowAt: 5, endedAt });
  expect(isTimeout(outcome.error)).toBe(true);
  expect(describeSlowRequest()).toBeUndefined();
});

test("a Retry-After of an hour is not waited for", async () => {
  reply = () => new Response("", { status: 429, headers: { "retry-after": "3600" } });
  expect(await timed(connect(FIRST))).toMatchObject({ slowAt: 5, endedAt: 60, error: expect.any(Error) });
});

test("a URL that hangs is waited for once, and then the next one is asked first", async () => {
  reply = ({ url }) => (url === SECOND ? result("0x5") : undefined);
  const client = createClient({ transport: transportFor([FIRST, SECOND]) });
  expect(await timed(client.request(BLOCK_NUMBER))).toMatchObject({ value: "0x5", endedAt: 15 });
  expect(await client.request(BLOCK_NUMBER)).toBe("0x5");
});

test("waits do not add up, and an RPC that comes back slowly is used again", async () => {
  reply = onlyConnect;
  const client = await connect(FIRST);
  expect((await timed(client.request(BLOCK_NUMBER))).endedAt).toBe(60);
  expect((await timed(client.request(BLOCK_NUMBER))).endedAt).toBe(2);
  await vi.advanceTimersByTimeAsync(30_000);
  reply = () => new Promise((resolve) => setTimeout(() => resolve(result("0x5")), 20_000));
  expect(await timed(client.request(BLOCK_NUMBER))).toMatchObject({ value: "0x5", endedAt: 20 });
});

test("a scan of logs gives up in time, but gets past ranges that are only too wide", async () => {
  reply = onlyConnect;
  async function scan(): Promise<bigint | undefined> {
    const range = { address: [], fromBlock: 0n, toBlock: 50_000n };
    let last: bigint | undefined;
    for await (const page of scanLogs(await connect(FIRST), range)) last = page.toBlock;
    return last;
  }
  expect(await timed(scan())).toMatchObject({ endedAt: 70, error: expect.any(Error) });
  reply = (call) => {
    const { fromBlock, toBlock } = call.params?.[0] ?? {};
    return toBlock - fromBlock < 20_000 ? result([]) : onlyConnect(call);
  };
  expect((await timed(scan())).value).toBe(50_000n);
});

test("a sign-up's chain that hangs is waited for once", async () => {
  reply = () => undefined;
  const chains = await Chains.open({});
  chains.addPublicUrl(31337, FIRST);
  expect((await timed(chains.evm(31337))).endedAt).toBe(60);
  await expect(chains.evm(31337)).rejects.toThrow("timed out after 60 seconds");
});

test("`status` says that it is waiting, and then why it failed", async () => {
  reply = () => undefined;
  const { path } = forTest(scratchFolder({ "coldmint.config.json": JSON.stringify(CONFIG) }));
  const { value, endedAt } = await timed(coldmint(["status", "--rpc-url", FIRST], { cwd: path }));
  expect(endedAt).toBe(60);
  expect(value).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(
      /^The RPC is slow to answer. Still waiting…\nError: The RPC did not answer \(It timed out after 60 seconds/,
    ),
  });
});
