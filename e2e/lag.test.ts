import { createClient, createWalletClient, erc20Abi, http, keccak256, publicActions } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import { getBalance } from "viem/actions";
import { expect, test } from "vitest";
import { lagIn } from "../sdk/chain/failures.ts";
import { findReceipt } from "../sdk/chain/findReceipt.ts";
import { keepInStep } from "../sdk/chain/inStep.ts";
import { getEligibility, prepareClaim, sendClaims } from "../sdk/index.ts";
import { checkTransaction } from "../sdk/transaction/checkTransaction.ts";
import { withEarlyReceipts, withLaggingNodes } from "./support/awkwardNodes.ts";
import { HOT, OWNER, STRANGER, startChain, VAULT } from "./support/chain.ts";
import { PUBLIC_STAGE } from "./support/project.ts";
import { chainForFile, forTest, projectForTest } from "./support/vitestChain.ts";

const chain = chainForFile();
const NODES = [
  ["early receipts", withEarlyReceipts],
  ["lagging nodes", withLaggingNodes],
] as const;
const walletOn = ({ url }, { key }) =>
  createWalletClient({
    account: privateKeyToAccount(key),
    chain: chain.client.chain,
    transport: http(url),
    pollingInterval: 20,
    cacheTime: 0,
  }).extend(publicActions);

test.for(NODES)("a first deploy, of several transactions, works with %s", async ([, behind]) => {
  const fresh = forTest(await startChain());
  const project = projectForTest(fresh, { delegation: { registry: "new" } });
  const { url } = forTest(await behind(fresh));
  expect((await project.json("deploy", OWNER, { RPC_URL: url })).transactions).toHaveLength(6);
  expect(await fresh.client.getTransactionCount(OWNER)).toBe(6);
  const { block, blockHash } = project.record().drop;
  expect(blockHash).toBe((await fresh.client.getBlock({ blockNumber: BigInt(block) })).hash);
});

test.for(NODES)("a caller's own client approves, claims and sees its claim with %s", async ([, behind]) => {
  const coin = await chain.deploy("MinimalCoin", [HOT.address]);
  const drop = await projectForTest(chain, { currency: coin.address, stages: [PUBLIC_STAGE] }).deploy();
  const client = walletOn(forTest(await behind(chain)), HOT);
  const { request } = client;
  const eligibility = async () => (await getEligibility(client, { drop, stage: 0, caller: HOT.address }))[0];
  for (const claimed of [1n, 2n]) {
    await sendClaims(client, { drop, claims: [prepareClaim(drop, await eligibility(), { quantity: 1n })] });
    expect((await eligibility()).claimed).toBe(claimed);
  }
  expect(await chain.at(coin.address, erc20Abi).read("balanceOf", [drop.address])).toBe(4n * 10n ** 16n);
  expect(client.request).toBe(request);
});

test("an RPC that never catches up ends in an error that says so, and never in an old answer", async () => {
  const node = forTest(await withEarlyReceipts(chain, Infinity));
  const hash = await walletOn(node, VAULT).sendTransaction({ to: STRANGER.address, value: 1n });
  await chain.client.waitForTransactionReceipt({ hash });
  const client = createClient({ transport: keepInStep(http(node.url), 0) });
  await expect(findReceipt(client, hash)).rejects.toThrow(
    /has still not reached that block. Do not send it again/,
  );
  expect(lagIn(await getBalance(client, STRANGER).catch((error) => error))?.message).toMatch(/RPC is behind/);
});

test("a missing receipt is not taken for a cancellation, and a real one is still seen", async () => {
  const call = { to: STRANGER.address, data: "0x1234" } as const;
  const nonce = await chain.client.getTransactionCount(VAULT);
  const nextBlock = String((await chain.client.getBlockNumber()) + 1n);
  const hash = await walletOn(chain, VAULT).sendTransaction(call);
  await chain.client.waitForTransactionReceipt({ hash });
  await chain.client.mine({ blocks: 3 });
  // No node knows this hash, as one that lags knows none.
  const sent = {
    ...call,
    hash: keccak256("0x01"),
    account: VAULT.address,
    nonce,
    nextBlock,
    isSeen: true,
  };
  expect(await checkTransaction(chain.client, sent)).toMatchObject({
    status: "confirmed",
    receipt: { transactionHash: hash },
  });
  expect(await checkTransaction(chain.client, { ...sent, data: "0x5678" })).toMatchObject({
    status: "dropped",
  });
});
