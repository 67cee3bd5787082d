import { parseEther, parseGwei, zeroAddress } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import { describe, expect, test } from "vitest";
import { chargeForData, withLaggingNodes } from "../../e2e/support/awkwardNodes.ts";
import { HOT, STRANGER, startChain, VAULT, walletNamed } from "../../e2e/support/chain.ts";
import { startService, until } from "../../e2e/support/command.ts";
import { DATABASES, databaseForTest } from "../../e2e/support/databases.ts";
import { LIST_STAGE, PUBLIC_STAGE, TOKEN } from "../../e2e/support/project.ts";
import { proxyRpc, rpcError } from "../../e2e/support/servers.ts";
import { forTest, projectForTest } from "../../e2e/support/vitestChain.ts";
import { signClaim } from "../../sdk/claim/signClaim.ts";
import { toJson } from "../../sdk/text.ts";

const RELAYER = STRANGER;
const FREE = { name: "Free", kind: "public", quota: 50 };

async function setUp(kind = "embedded") {
  const chain = forTest(await startChain());
  const project = projectForTest(chain, {
    token: { ...TOKEN, maxSupply: 1000 },
    stages: [FREE, PUBLIC_STAGE, { ...LIST_STAGE, price: undefined }],
  });
  const drop = await project.deploy();
  const env = await databaseForTest(kind);

  async function start(flags = "") {
    const relay = forTest(
      await startService(`relay ${flags}`.trim().split(" "), project.options(RELAYER, env)),
    );
    const ask = async (path, init) => {
      const response = await fetch(`${relay.url}/${path}`, init);
      return { code: response.status, ...(await response.json()) };
    };
    const post = (body, headers = {}) =>
      ask("claims", { method: "POST", headers, body: typeof body === "string" ? body : toJson(body) });
    async function outcomeOf({ id }) {
      await until(
        async () => /confirmed|failed/.test((await ask(`claims/${id}`)).status),
        "the claim to settle",
      );
      return ask(`claims/${id}`);
    }
    return { ...relay, ask, post, outcomeOf };
  }
  function sign(wallet, changes = {}) {
    const claim = {
      stage: 0,
      vault: wallet.address,
      recipient: zeroAddress,
      quantity: 1n,
      quota: 0n,
      price: 0n,
      proof: [],
      tokenIds: [],
      ...changes,
    };
    return signClaim({ drop, chainId: 31337, claim }, privateKeyToAccount(wallet.key).signTypedData);
  }
  return { chain, project, start, sign, sentCount: () => chain.client.getTransactionCount(RELAYER) };
}

test("it pays each claim once behind nodes that lag, and counts a rollup's data fee beforehand @long", async () => {
  const { chain, start, sign, sentCount } = await setUp();
  await chargeForData(chain, parseEther("0.001"));
  await chain.client.mine({ blocks: 1 });
  const relay = await start(`--budget 3 --rpc-url ${forTest(await withLaggingNodes(chain)).url}`);
  for (const wallet of [HOT, VAULT])
    expect((await relay.outcomeOf(await relay.post(await sign(wallet)))).status).toBe("confirmed");
  expect(await sentCount()).toBe(2);

  await chain.fund(RELAYER.address, "0.1");
  await until(async () => !(await relay.ask("health")).ok, "the relay to see that it cannot pay for data");
  expect((await relay.post(await sign(VAULT))).error).toContain("out of funds");
});

test("it takes only well-formed, valid, free claims, each once, within the rates", async () => {
  const { project, start, sign, sentCount } = await setUp();
  const relay = await start("--per-vault 2 --per-client 14 --max-gas 220000 --trust-proxy");
  const signed = await sign(VAULT);
  for (const [body, code, message] of [
    ["{", 400, "not JSON"],
    [{ ...signed, nonce: -1 }, 400, "nonce is missing or malformed"],
    [" ".repeat(40_000), 413, "larger than"],
    [await sign(VAULT, { stage: 1 }), 422, "only for free claims"],
    [await sign(VAULT, { stage: 9 }), 422, "no such stage"],
    [await sign(VAULT, { quantity: 51n }), 422, "has only 50 tokens left"],
    [await sign(VAULT, { quantity: 50n }), 422, "more gas than the relay pays"],
    [{ ...signed, claim: { ...signed.claim, recipient: HOT.address } }, 422, "signature is not that of"],
    [{ ...signed, claim: { ...signed.claim, quantity: 2n } }, 422, "signature is not that of"],
  ]) {
    expect(await relay.post(body)).toMatchObject({ code, error: expect.stringContaining(message) });
  }
  expect(await sentCount()).toBe(0);

  const first = await relay.outcomeOf(await relay.post(signed));
  expect(first.status).toBe("confirmed");
  expect(await relay.post(signed)).toEqual(first);
  expect((await relay.post({ ...signed, deadline: signed.deadline + 1n })).code).toBe(409);
  await relay.outcomeOf(await relay.post(await sign(VAULT)));
  expect((await relay.post(await sign(VAULT))).error).toContain("Too many claims for this vault");
  await relay.post("{");
  expect((await relay.post(await sign(HOT))).error).toContain("Too many requests");
  expect((await relay.post("{", { "x-forwarded-for": "192.0.2.1" })).code).toBe(400);
  expect([await sentCount(), await project.contract().read("balanceOf", [VAULT.address])]).toEqual([2, 2n]);
});

test("a wallet with no ETH claims with a pass from the terminal, and a stuck transaction is replaced", async () => {
  const { chain, project, start, sign, sentCount } = await setUp();
  const relay = await start("--stuck-after 1");
  const poor = walletNamed("poor");
  const { pass } = await project.json(`pass create --to ${poor.address} --max 2 --expires 1h`, VAULT);
  expect(
    (await project.json(`claim --stage Allowlist --pass ${pass} --relay ${relay.url}`, poor)).claims,
  ).toMatchObject([{ caller: poor.address, recipient: VAULT.address, isSigned: true }]);

  await chain.client.setAutomine(false);
  const { id } = await relay.post(await sign(HOT));
  const hashes = new Set();
  await until(
    async () => hashes.add((await relay.ask(`claims/${id}`)).transaction).size > 2,
    "a replacement",
  );
  await chain.client.setNextBlockBaseFeePerGas({ baseFeePerGas: parseGwei("50") });
  await until(() => chain.client.mine({ blocks: 1 }).then(async () => (await sentCount()) === 2));
  expect((await relay.outcomeOf({ id })).status).toBe("confirmed");
  expect(await project.contract().read("balanceOf", [HOT.address])).toBe(1n);
});

test("it warns of an empty key, and sends again what a reorg undoes, whose nonce would hold up the rest", async () => {
  const { chain, project, start, sign, sentCount } = await setUp();
  await chain.fund(RELAYER.address, "0");
  const relay = await start("--stuck-after 1");
  expect(relay.output.stderr).toContain("has no ETH");
  await chain.fund(RELAYER.address);
  const id = await chain.client.snapshot();
  const undone = await relay.outcomeOf(await relay.post(await sign(VAULT)));
  await chain.client.revert({ id });
  expect([undone.status, await sentCount()]).toEqual(["confirmed", 0]);

  expect((await relay.outcomeOf(await relay.post(await sign(HOT)))).status).toBe("confirmed");
  expect((await relay.outcomeOf(undone)).status).toBe("confirmed");
  const balanceOf = ({ address }) => project.contract().read("balanceOf", [address]);
  expect([await balanceOf(VAULT), await balanceOf(HOT), await sentCount()]).toEqual([1n, 1n, 2]);
});

test("a claim that the node will not simulate fails alone, and holds up no other", async () => {
  const { chain, start, sign } = await setUp();
  let estimates = 0;
  const rpc = forTest(
    await proxyRpc(chain.url, (call) =>
      call.method === "eth_estimateGas" &&
      call.params[0].data.includes(HOT.address.slice(2).toLowerCase()) &&
      ++estimates > 1
        ? rpcError(call, -32000, "out of gas")
        : undefined,
    ),
  );
  const relay = await start(`--rpc-url ${rpc.url}`);
  const [bad, good] = [await relay.post(await sign(HOT)), await relay.post(await sign(VAULT))];
  expect([(await relay.outcomeOf(bad)).status, (await relay.outcomeOf(good)).status]).toEqual([
    "failed",
    "confirmed",
  ]);
});

describe.each(DATABASES)("on the %s ledger", (kind) => {
  test("200 concurrent requests, with duplicates and a kill in the middle, give each valid claim exactly once", async () => {
    const { project, start, sign, sentCount } = await setUp(kind);
    const vaults = Array.from({ length: 100 }, (_, at) => walletNamed(`vault ${at}`));
    const valid = await Promise.all(vaults.map((vault) => sign(vault)));
    const forged = valid.slice(0, 20).map((signed) => ({ ...signed, nonce: signed.nonce + 1n }));
    const requests = [...valid, ...valid.slice(0, 80), ...forged];

    const doomed = await start("--per-client 1000");
    const firstTry = Promise.allSettled(requests.map((signed) => doomed.post(signed)));
    await until(async () => (await sentCount()) >= 10, "the first claims");
    await doomed.kill();
    expect(await sentCount()).toBeLessThan(100);
    await firstTry;

    const relay = await start("--per-client 1000");
    const answers = await Promise.all(requests.map((signed) => relay.post(signed)));
    expect(answers.filter(({ code }) => code === 422)).toHaveLength(20);
    for (const answer of answers.slice(0, 100))
      expect((await relay.outcomeOf(answer)).status).toBe("confirmed");
    const balances = await Promise.all(
      vaults.map(({ address }) => project.contract().read("balanceOf", [address])),
    );
    expect([new Set(balances), await sentCount()]).toEqual([new Set([1n]), 100]);
  });

  test("the daily budget holds across a restart and, on PostgreSQL, across instances", async () => {
    const { chain, start, sign, sentCount } = await setUp(kind);
    const budget = "--budget 0.002";
    const relays = [await start(budget), ...(kind === "embedded" ? [] : [await start(budget)])];
    const answers = await Promise.all(
      Array.from({ length: 30 }, async (_, at) =>
        relays[at % relays.length].post(await sign(walletNamed(`vault ${at}`))),
      ),
    );
    const taken = answers.filter(({ id }) => id);
    expect(answers.filter(({ error }) => error?.includes("spent its gas budget"))).toHaveLength(
      30 - taken.length,
    );
    for (const answer of taken) expect((await relays[0].outcomeOf(answer)).status).toBe("confirmed");

    const spent = parseEther("1000") - (await chain.client.getBalance(RELAYER));
    expect([taken.length > 1 && taken.length < 30, await sentCount(), spent <= parseEther("0.002")]).toEqual([
      true,
      taken.length,
      true,
    ]);
    await Promise.all(relays.map((relay) => relay.stop()));
    expect((await (await start(budget)).ask("health")).budgetLeft).toBe(String(parseEther("0.002") - spent));
  });
});
