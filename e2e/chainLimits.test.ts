import { join } from "node:path";
import { erc20Abi, parseEther, size } from "viem";
import { afterAll, beforeAll, expect, test } from "vitest";
import { contractCall } from "../sdk/chain/call.ts";
import { connect } from "../sdk/chain/connect.ts";
import { tryReadAll } from "../sdk/chain/readAll.ts";
import { planDeploy } from "../sdk/deploy/planDeploy.ts";
import { sendCall } from "../sdk/drop/sendCall.ts";
import { simulate } from "../sdk/drop/simulate.ts";
import { disk } from "../sdk/node/disk/disk.ts";
import { loadConfig } from "../sdk/node/loadConfig.ts";
import { reserveChange } from "../sdk/owner/reserve/reserveChange.ts";
import { estimateCost, requireBalance } from "../sdk/owner/steps.ts";
import { openWorkspace } from "../sdk/project/workspace.ts";
import { silent } from "../sdk/reporter.ts";
import { takeSnapshot } from "../sdk/snapshot/takeSnapshot.ts";
import {
  chargeForData,
  startCappedChain,
  withCappedEstimates,
  withPrunedHistory,
} from "./support/awkwardNodes.ts";
import { madeUpAddress, OWNER, startChain, type TestChain, VAULT } from "./support/chain.ts";
import { PUBLIC_STAGE, signerOn, TOKEN } from "./support/project.ts";
import { deploySafe } from "./support/safe.ts";
import { forTest, projectForTest } from "./support/vitestChain.ts";

const LARGE = { token: { ...TOKEN, maxSupply: 30_000, reserve: 20_000 }, stages: [PUBLIC_STAGE] };
let chain: TestChain;
beforeAll(async () => {
  chain = await startCappedChain();
});
afterAll(() => chain.stop());

async function contractOf(bytecode) {
  const address = madeUpAddress(bytecode);
  await chain.client.setCode({ address, bytecode });
  return address;
}

test("just under the cap is sent, and over it is too much, whether or not the estimate is capped", async () => {
  const drop = await projectForTest(chain, LARGE).deploy();
  const mint = (quantity) => reserveChange(drop, VAULT.address, quantity).call;
  const { gasUsed } = await sendCall(signerOn(chain, OWNER), drop, mint(3300n), { label: "mint" });
  expect(gasUsed).toBeGreaterThan(15_400_000n);
  for (const { url } of [chain, forTest(await withCappedEstimates(chain))]) {
    for (const quantity of [4000n, 16_000n]) {
      await expect(
        sendCall(signerOn({ ...chain, url }, OWNER), drop, mint(quantity), { label: "mint" }),
      ).rejects.toMatchObject({
        reason: "TooMuchGas",
      });
    }
  }
  for (const code of ["0x60006000fd", "0xfe"]) {
    const call = { to: await contractOf(code), data: "0x", value: 0n } as const;
    await expect(simulate(chain.client, drop, OWNER.address, call)).rejects.toThrow(/without a reason\.$/);
  }
});

test("a large reserve is minted in parts, and one that is too large is refused whole", async () => {
  const project = projectForTest(chain, LARGE);
  await project.deploy();
  const env = { RPC_URL: forTest(await withCappedEstimates(chain)).url };
  const { stderr, code } = await project.run("reserve --quantity 7000 --yes", OWNER, env);
  expect([code, stderr]).toEqual([0, expect.stringMatching(/Mint 2,334 tokens.*\n.*part 1 of 3/)]);
  expect((await project.run("reserve --quantity 13001 --yes", OWNER, env)).stderr).toContain(
    "only 13,000 tokens left",
  );
  expect(await project.contract().read("balanceOf", [OWNER.address])).toBe(7000n);
});

test("a Safe gets a batch for each part, and can execute each", async () => {
  const safe = await deploySafe(chain, OWNER.address);
  const project = projectForTest(chain, { ...LARGE, owner: safe.address });
  await project.deploy();
  const { safeBatch, safeBatches } = await project.json("reserve --quantity 6000", null);
  expect([safeBatches.length, safeBatches[0]]).toEqual([2, safeBatch]);
  for (const file of safeBatches) {
    const { transactions } = JSON.parse(project.readFile(file));
    expect(transactions).toHaveLength(1);
    const hash = await safe.execute({ ...transactions[0], value: 0n });
    expect((await chain.client.getTransactionReceipt({ hash })).gasUsed).toBeLessThan(2n ** 24n);
  }
  expect(await project.contract().read("balanceOf", [safe.address])).toBe(6000n);
});

test("a probe that hits an invalid opcode or jump has no answer, and spoils no other", async () => {
  const one = await contractOf("0x600160005260206000f3");
  const reads = [await contractOf("0xfe"), await contractOf("0x600056"), one].map((address) =>
    contractCall(address, erc20Abi, "decimals", []),
  );
  expect(await tryReadAll(chain.client, reads.slice(0, 1))).toEqual([undefined]);
  expect(await tryReadAll(chain.client, reads)).toEqual([undefined, undefined, 1]);
});

test("a pruned node's refusal suggests --from-block, which then works", async () => {
  await chain.client.mine({ blocks: 20 });
  const firstKept = await chain.client.getBlockNumber();
  const project = projectForTest(chain, LARGE);
  const { address } = await project.deploy();
  await project.contract().write(OWNER.address, "mintReserve", [VAULT.address, 2n]);
  const client = await connect(forTest(await withPrunedHistory(chain, firstKept)).url);
  const options = { token: address, out: join(project.path, "holders.csv"), exclude: [], balances: "logs" };
  for (const fromBlock of [undefined, 1n])
    await expect(takeSnapshot(client, disk, { ...options, fromBlock }, silent)).rejects.toThrow(
      /Pass `fromBlock`/,
    );
  expect(await takeSnapshot(client, disk, { ...options, fromBlock: firstKept }, silent)).toMatchObject({
    total: 2n,
  });
});

test("a rollup's data fee is in a deploy's cost, and in the balance that it needs", async () => {
  const rollup = forTest(await startChain());
  const project = await loadConfig(projectForTest(rollup).path);
  const workspace = await openWorkspace(project, rollup.url);
  const { steps } = await planDeploy(workspace, { signer: OWNER.address }, silent);
  await rollup.fund(OWNER.address, "1");
  await requireBalance(workspace.client, OWNER.address, steps);
  expect(await estimateCost(workspace.client, steps)).toBeLessThan(parseEther("0.1"));

  await chargeForData(rollup, parseEther("0.001"));
  const client = await connect(rollup.url);
  const bytes = steps.reduce((sum, { data }) => sum + size(data), 0);
  expect(bytes).toBeGreaterThan(40_000);
  expect(Number(await estimateCost(client, steps)) / 1e15 / bytes).toBeCloseTo(1, 1);
  await expect(requireBalance(client, OWNER.address, steps)).rejects.toThrow(/too little balance/);
});
