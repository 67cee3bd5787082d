import { parseEther } from "viem";
import { expect, test } from "vitest";
import { HOT, madeUpAddress, OTHER_VAULT, OWNER, STRANGER, VAULT } from "../../../e2e/support/chain.ts";
import { chainForFile, projectForTest } from "../../../e2e/support/vitestChain.ts";
import { toContractStage } from "../liveStages.ts";
import { auctionRule } from "./rule.ts";

const chain = chainForFile();
const iso = (time) => new Date(time * 1000).toISOString();

/** From 1.1 down by 0.001 a second. `at` sets the time of the next transaction. */
async function auction(fields, config = {}) {
  const start = Number((await chain.client.getBlock()).timestamp) + 500;
  const times = { start: iso(start), floorAt: iso(start + 1000), end: iso(start + 5000) };
  const stage = {
    name: "Sale",
    kind: "auction",
    startPrice: "1.1",
    endPrice: "0.1",
    ...times,
    quota: 3,
    maxSupply: 4,
    ...fields,
  };
  const project = projectForTest(chain, { stages: [stage], ...config });
  async function at(seconds) {
    await chain.client.setNextBlockTimestamp({ timestamp: BigInt(start + seconds - 50) });
    await chain.client.mine({ blocks: 1 });
    await chain.client.setNextBlockTimestamp({ timestamp: BigInt(start + seconds) });
  }
  return { project, stage, at };
}

test("with a rebate, a delegate that paid gets the difference, and the creator the last price", async () => {
  const payout = madeUpAddress("payout");
  const { project, stage, at } = await auction({ rebate: true, list: "list.csv" }, { payout });
  await project.deploy();
  await project.delegate(VAULT.address);
  await at(100);
  expect((await project.run("claim --stage Sale --yes", STRANGER)).stderr).toContain(
    "is not on this stage's list",
  );
  const { claims } = await project.json(`claim --stage Sale --for ${VAULT.address} --quantity 3`, HOT);
  expect(claims).toMatchObject([{ recipient: VAULT.address, paid: String(parseEther("3")) }]);

  project.configure({ stages: [{ ...stage, endPrice: "1" }] });
  await expect(project.deploy()).rejects.toThrow("stages[0].endPrice cannot change after the first sale");
  project.configure({ stages: [stage] });
  await at(600);
  await project.json("claim --stage Sale", OTHER_VAULT);
  expect((await project.run("status")).stdout).toMatch(
    /2 ETH to withdraw.*sold out.*last 0.5 ETH.*matches the config/s,
  );

  await project.json("pause");
  await project.json("withdraw");
  expect(await chain.client.getBalance({ address: payout })).toBe(parseEther("2"));
  expect((await project.json("refund --stage Sale", VAULT)).amount).toBe("0");
  const before = await chain.client.getBalance(HOT);
  await project.json(`refund --stage Sale --for ${HOT.address}`, STRANGER);
  expect((await chain.client.getBalance(HOT)) - before).toBe(parseEther("1.5"));
  expect(await project.json("audit")).toMatchObject({
    ok: true,
    claims: 2,
    rulesUnchecked: 0,
    lists: [{ entries: 3 }],
  });
});

test("without one, a buyer pays its block's price in a currency, and the curve can still change", async () => {
  const currency = await chain.deploy("PracticeToken");
  await currency.write(OWNER.address, "mint", [HOT.address, parseEther("5")]);
  const { project, stage, at } = await auction({}, { currency: currency.address, contract: "standalone" });
  await project.deploy();
  await at(1100);
  await project.json("claim --stage Sale --quantity 2", HOT);
  project.configure({ stages: [{ ...stage, endPrice: "0.2" }] });
  expect((await project.run("deploy --yes")).stderr).toContain("endPrice: 0.1 PLAY → 0.2 PLAY");
  await project.json("claim --stage Sale", HOT);
  expect(await currency.read("balanceOf", [HOT.address])).toBe(parseEther("4.6"));
  expect((await project.run("claim --stage Sale --yes", HOT)).stderr).toContain(
    "already claimed its whole quota",
  );
  expect((await project.json("audit")).ok).toBe(true);
});

test("a contract with an auction's code is no auction unless it was made from an auction's creation code", async () => {
  const { project } = await auction({});
  const [stage] = (await project.deploy()).stages;
  const copy = madeUpAddress("copy");
  await chain.client.setCode({
    address: copy,
    bytecode: await chain.client.getCode({ address: stage.rule }),
  });
  const settings = [1n, toContractStage({ ...stage, name: "Copy" }), copy, auctionRule.encodeTerms(stage)];
  await project.contract().write(OWNER.address, "setStageAndRule", settings);
  expect((await project.drop()).stages.map(({ kind }) => kind)).toEqual(["auction", "rule"]);
});

test.each([
  [{ endPrice: "1.1" }, "startPrice is not above endPrice"],
  [{ floorAt: iso(1e9) }, "floorAt is not after start"],
  [{ floorAt: iso(4e9) }, "end is before floorAt"],
  [{ price: "1" }, "price is not a field here"],
  [{ maxSupply: undefined }, "maxSupply is missing"],
])("%j is refused", async (fields, message) => {
  await expect((await auction(fields)).project.deploy()).rejects.toThrow(`stages[0].${message}`);
});
