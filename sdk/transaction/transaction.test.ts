import { createClient, createWalletClient, custom, parseGwei, toHex } from "viem";
import { afterEach, expect, test } from "vitest";
import { HOT, STRANGER, VAULT, walletNamed } from "../../e2e/support/chain.ts";
import { PUBLIC_STAGE, signerOn } from "../../e2e/support/project.ts";
import { proxyRpc, rpcError } from "../../e2e/support/servers.ts";
import { chainForFile, forTest, projectForTest } from "../../e2e/support/vitestChain.ts";
import { getEligibility, prepareClaim, sendClaims } from "../index.ts";
import { silent } from "../reporter.ts";
import { checkTransaction } from "./checkTransaction.ts";
import { Outbox } from "./Outbox.ts";
import { NO_RECORDER, sendTransaction } from "./sendTransaction.ts";
import { submitWithKey } from "./submitWithKey.ts";
import { waitForOutcome } from "./waitForOutcome.ts";

const chain = chainForFile();
afterEach(() => chain.client.setAutomine(true));

const PAYMENT = { to: STRANGER.address, data: "0x1234", value: 1n, gas: 30_000n } as const;
const label = "pay";

function journalOf(transactions = []) {
  const journal = {
    transactions,
    location: "the journal",
    read: async () => journal.transactions,
    write: async (next) => void Object.assign(journal, { transactions: next }),
  };
  return journal;
}

test.for([
  [-32000, "Lost the connection"],
  [-32603, "Lost the connection"],
  [-32000, "insufficient funds for gas"],
])(
  "a wallet that broadcasts and then fails with %i, %s, is asked once, and its claim is found",
  async ([code, message]) => {
    const drop = await projectForTest(chain, { stages: [PUBLIC_STAGE] }).deploy();
    await chain.client.impersonateAccount(HOT);
    const sends = [];
    async function request(call) {
      if (/send/.test(call.method)) sends.push(call.method);
      const answer = await chain.client.request(call);
      if (/send/.test(call.method)) throw Object.assign(new Error(message), { code });
      return answer;
    }
    const wallet = createWalletClient({
      account: HOT.address,
      chain: chain.client.chain,
      transport: custom({ request }),
      pollingInterval: 20,
    });
    const [own] = await getEligibility(wallet, { drop, stage: 0, caller: HOT.address });
    const { claims } = await sendClaims(wallet, {
      drop,
      claims: [prepareClaim(drop, own, { quantity: 1n })],
    });
    expect([claims.map(({ tokenIds }) => tokenIds), sends]).toEqual([[[1n]], ["eth_sendTransaction"]]);
  },
);

test("a node's refusal counts only if the node does not have the transaction", async () => {
  const journal = journalOf();
  const poor = signerOn(chain, walletNamed("without funds"));
  const outbox = await Outbox.open(poor, { journal, account: poor.account, reporter: silent });
  await expect(sendTransaction({ ...poor, outbox }, PAYMENT, { label })).rejects.toThrow(
    /insufficient funds/i,
  );
  expect(journal.transactions).toEqual([]);

  const rpc = await proxyRpc(chain.url, (call, forward) =>
    call.method === "eth_sendRawTransaction"
      ? forward().then(() => rpcError(call, -32000, "insufficient funds"))
      : undefined,
  );
  const signer = signerOn({ ...chain, url: forTest(rpc).url }, VAULT);
  expect(await sendTransaction(signer, PAYMENT, { label })).toMatchObject({ status: "confirmed" });
});

test("a transaction that one node finds too cheap stays on record, since another may take it", async () => {
  const rpc = await proxyRpc(chain.url, (call) =>
    call.method === "eth_sendRawTransaction" ? rpcError(call, -32000, "transaction underpriced") : undefined,
  );
  const [signer, journal] = [signerOn({ ...chain, url: forTest(rpc).url }, VAULT), journalOf()];
  const open = () => Outbox.open(signer, { journal, account: signer.account, reporter: silent });
  await expect(sendTransaction({ ...signer, outbox: await open() }, PAYMENT, { label })).rejects.toThrow(
    "underpriced",
  );
  const [serializedTransaction] = rpc.calls.find(({ method }) => method === "eth_sendRawTransaction").params;
  const hash = await chain.client.sendRawTransaction({ serializedTransaction });
  expect((await open()).recovered).toMatchObject([{ receipt: { transactionHash: hash } }]);
});

test("an RPC that stays down ends in an unknown outcome that names the transaction", async () => {
  const { transaction } = await submitWithKey(signerOn(chain, VAULT), { label, call: PAYMENT }, NO_RECORDER);
  const rpc = forTest(await proxyRpc(chain.url, () => ({ status: 400, body: "down" })));
  const waiting = waitForOutcome(signerOn({ ...chain, url: rpc.url }, VAULT), transaction, {
    failureTimeoutMs: 0,
  });
  await expect(waiting).rejects.toThrow(
    new RegExp(`outcome is unknown.*Look up transaction ${transaction.hash}`),
  );
});

test("a rerun replaces a stuck transaction under the same nonce, with higher fees", async () => {
  await chain.client.setAutomine(false);
  const signer = signerOn(chain, VAULT);
  const nonce = await chain.client.getTransactionCount({ ...VAULT, blockTag: "pending" });
  const hash = await signer.sendTransaction({
    ...PAYMENT,
    maxFeePerGas: parseGwei("50"),
    maxPriorityFeePerGas: parseGwei("40"),
  });
  const nextBlock = String(await chain.client.getBlockNumber());
  const journal = journalOf([
    {
      ...PAYMENT,
      label,
      account: VAULT.address,
      hash,
      nonce,
      isSeen: true,
      isSignedLocally: true,
      nextBlock,
    },
  ]);

  const outbox = await Outbox.open(signer, {
    journal,
    account: signer.account,
    reporter: silent,
    timeoutMs: 0,
  });
  await outbox.reserveNonce();
  const onSent = () => chain.client.mine({ blocks: 1 });
  const { receipt } = await sendTransaction({ ...signer, outbox }, PAYMENT, { label, onSent });
  await outbox.finish();
  expect(receipt.transactionHash).not.toBe(hash);
  expect([await chain.client.getTransactionCount(VAULT), journal.transactions]).toEqual([nonce + 1, []]);
});

test("a job does not plan while its account has a pending transaction from elsewhere", async () => {
  await chain.client.setAutomine(false);
  const signer = signerOn(chain, HOT);
  await signer.sendTransaction(PAYMENT);
  const outbox = await Outbox.open(signer, {
    journal: journalOf(),
    account: signer.account,
    reporter: silent,
    timeoutMs: 0,
  });
  await expect(outbox.reserveNonce()).rejects.toThrow("has a transaction that is not mined yet");
  await chain.client.mine({ blocks: 1 });
});

test.each([
  ["is ahead of its blocks", () => "0x0", "NonceNotInBlock"],
  ["fails for the block before", () => Promise.reject(new Error("Something went wrong")), "pending"],
])(
  "a pending transaction is not called replaced by a node whose state %s",
  async (fault, earlierCount, expected) => {
    const { address: account } = walletNamed(`state that ${fault}`);
    await chain.fund(account);
    await chain.client.mine({ blocks: 3 });
    await chain.client.setAutomine(false);
    const hash = await chain.client.sendUnsignedTransaction({ from: account, ...PAYMENT });
    const head = await chain.client.getBlockNumber({ cacheTime: 0 });
    async function request(call) {
      if (call.method !== "eth_getTransactionCount") return chain.client.request(call);
      return call.params[1] === toHex(head) ? "0x1" : earlierCount();
    }
    const client = createClient({ transport: custom({ request }, { retryCount: 0 }) });
    const sent = { ...PAYMENT, account, hash, nonce: 0, isSignedLocally: true, nextBlock: String(head) };

    const verdict = await checkTransaction(client, sent).catch(({ code }) => ({ status: code }));
    expect(verdict.status).toBe(expected);
    await chain.client.mine({ blocks: 1 });
    expect(await checkTransaction(client, sent)).toMatchObject({ status: "confirmed" });
  },
);
