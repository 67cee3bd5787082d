import { getContractAddress } from "viem";
import { expect, test } from "vitest";
import { OWNER, STRANGER, VAULT } from "../../e2e/support/chain.ts";
import { PUBLIC_STAGE, TOKEN } from "../../e2e/support/project.ts";
import { chainForFile, projectForTest } from "../../e2e/support/vitestChain.ts";

const chain = chainForFile();
const stages = [PUBLIC_STAGE];

test.each([
  ["royalty.receiver", (receiver) => ({ royalty: { percent: 5, receiver } }), "To split royalties, deploy"],
  ["payout", (payout) => ({ payout }), "could never be paid out"],
  ["owner", (owner) => ({ owner }), "cannot run itself"],
])("a %s that the first deploy may give the drop is refused", async (field, configWith, why) => {
  const nonce = await chain.client.getTransactionCount(OWNER);
  const address = getContractAddress({ from: OWNER.address, nonce: BigInt(nonce + 2) });
  const project = projectForTest(chain, { stages, ...configWith(address) });
  await expect(project.deploy()).rejects.toThrow(
    new RegExp(`${field} ${address} is an address that this deploy may give the drop itself.*${why}`),
  );
  expect(await chain.client.getTransactionCount(OWNER)).toBe(nonce);
});

test("a live drop is refused as its own royalty receiver and as a --to, and another drop is warned of", async () => {
  const project = projectForTest(chain, { stages, token: { ...TOKEN, reserve: 1 }, payout: OWNER.address });
  const { address } = await project.deploy();
  const nonce = await chain.client.getTransactionCount(OWNER);
  const royalty = { percent: 5, receiver: address };
  project.configure({ royalty });
  await expect(project.deploy()).rejects.toThrow(`royalty.receiver ${address} is this drop itself.`);
  for (const command of ["withdraw", "reserve --quantity 1"])
    expect((await project.run(`${command} --to ${address} --yes`)).stderr).toContain("is the drop itself");
  expect(await chain.client.getTransactionCount(OWNER)).toBe(nonce);

  const { stderr, code } = await projectForTest(chain, { stages, royalty }).run("deploy --dry-run");
  expect([code, stderr]).toEqual([0, expect.stringContaining("seems to refuse plain payments")]);
});

test.each([
  ["moves only as the new owner accepts", undefined, STRANGER.address],
  ["stays with a receiver that the config names", VAULT.address, VAULT.address],
])("when the owner changes, the royalty %s", async (_, receiver, afterwards) => {
  const project = projectForTest(chain, { stages, royalty: { percent: 5, receiver } });
  await project.deploy();
  const royalty = () => project.contract().read("royaltyInfo", [1n, 100n]);
  project.configure({ owner: STRANGER.address });
  expect((await project.json("deploy")).transactions).toHaveLength(1);
  expect(await royalty()).toEqual([receiver ?? OWNER.address, 5n]);

  await project.json("accept-ownership", STRANGER);
  expect(await royalty()).toEqual([afterwards, 5n]);
  expect((await project.json("deploy", STRANGER)).transactions).toEqual([]);
});
