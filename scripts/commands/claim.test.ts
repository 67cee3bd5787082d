import { erc20Abi, parseEther } from "viem";
import { expect, test } from "vitest";
import { artifact } from "../../e2e/support/artifact.ts";
import { HOT, OTHER_VAULT, OWNER, STRANGER, VAULT } from "../../e2e/support/chain.ts";
import { LIST_STAGE, listOf, PUBLIC_STAGE, TOKEN } from "../../e2e/support/project.ts";
import { chainForFile, projectForTest } from "../../e2e/support/vitestChain.ts";
import { REGISTRY_V1 } from "../../sdk/delegation/registry.ts";

const chain = chainForFile();
const FOR_VAULT = `--for ${VAULT.address}`;

/** A drop that the vaults have delegated, by contract, so that no test's delegation serves another's. */
async function delegatedDrop(changes = {}, files = {}) {
  const project = projectForTest(chain, changes, files);
  const drop = await project.deploy();
  for (const vault of [VAULT, OTHER_VAULT])
    await project.delegate(vault.address, { type: "contract", contract: drop.address });
  return project;
}

async function gateWith(...holdings) {
  const gate = await chain.deploy("PracticeCollection");
  for (const [wallet, first, count] of holdings)
    await gate.write(OWNER.address, "mint", [wallet.address, first, count]);
  return gate;
}

test("a hot wallet pays, and two vaults get their tokens in one transaction", async () => {
  const project = await delegatedDrop();
  const { transaction, claims } = await project.json(
    `claim --stage Allowlist ${FOR_VAULT} --for ${OTHER_VAULT.address}`,
    HOT,
  );
  expect(claims).toMatchObject([
    {
      transaction,
      vault: VAULT.address,
      recipient: VAULT.address,
      caller: HOT.address,
      tokenIds: ["1", "2", "3"],
    },
    { transaction, vault: OTHER_VAULT.address, tokenIds: ["4", "5"] },
  ]);
  expect((await chain.client.getTransaction({ hash: transaction })).value).toBe(parseEther("0.05"));
  expect(await project.contract().read("ownerOf", [3n])).toBe(VAULT.address);
});

test("each refusal says why, and sends nothing", async () => {
  const later = { ...PUBLIC_STAGE, name: "Later", start: "2099-01-01T00:00:00Z" };
  const project = await delegatedDrop({ stages: [LIST_STAGE, PUBLIC_STAGE, later] });
  const before = await chain.client.getBlockNumber();
  for (const [args, wallet, message] of [
    ["Allowlist", STRANGER, /is not on this stage's list/],
    [`Allowlist ${FOR_VAULT}`, STRANGER, /has not delegated this drop/],
    [`Allowlist ${FOR_VAULT} --to ${HOT.address}`, HOT, /a delegate can deliver only to the vault/],
    ["Allowlist --quantity 4", VAULT, /has only 3 tokens left/],
    ["Later", HOT, /This stage opens on/],
    [`Public ${FOR_VAULT}`, HOT, /public stage has no vaults.*--to/],
    ["Presale", HOT, /no stage "Presale". Its stages are "Allowlist", "Public", "Later"/],
    ["Public", null, /Pass --browser or --keystore, or set PRIVATE_KEY/],
  ]) {
    expect(await project.run(`claim --yes --stage ${args}`, wallet)).toMatchObject({
      code: 1,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
  }
  expect(await chain.client.getBlockNumber()).toBe(before);
});

test("a mirror drop finds the vault's gate tokens, and mints their numbers", async () => {
  const gate = await gateWith([STRANGER, 1n, 6n], [VAULT, 7n, 3n]);
  const project = await delegatedDrop({
    token: { ...TOKEN, standard: "erc721-mirror" },
    stages: [{ name: "Holders", kind: "gated", collection: gate.address }],
  });
  await project.delegate(VAULT.address, { type: "erc721", contract: gate.address, tokenId: 8n });
  expect((await project.json(`claim --stage Holders ${FOR_VAULT}`, HOT)).claims).toMatchObject([
    { gateTokenIds: ["8"], tokenIds: ["8"], recipient: VAULT.address },
  ]);
  expect((await project.run("claim --yes --stage Holders --token-ids 8", VAULT)).stderr).toContain(
    "#8 has already been used",
  );
  expect((await project.json("claim --stage Holders", VAULT)).claims[0].tokenIds).toEqual(["7", "9"]);
});

test("editions are paid for in an ERC-20, with an approval of exactly the price", async () => {
  const currency = await chain.deploy("PracticeToken");
  const project = await delegatedDrop({
    token: { ...TOKEN, standard: "erc1155" },
    currency: currency.address,
    stages: [{ ...LIST_STAGE, tokenId: 7, price: "2.5" }],
  });
  expect((await project.run(`claim --yes --stage Allowlist ${FOR_VAULT}`, HOT)).stderr).toContain(
    "This costs 7.5 PLAY, and the wallet holds 0 PLAY",
  );
  await currency.write(OWNER.address, "mint", [HOT.address, parseEther("10")]);
  await project.json(`claim --stage Allowlist ${FOR_VAULT}`, HOT);

  const { address } = project.contract();
  expect(await chain.at(address, artifact("ERC1155Drop").abi).read("balanceOf", [VAULT.address, 7n])).toBe(
    3n,
  );
  expect([
    await currency.read("balanceOf", [address]),
    await currency.read("allowance", [HOT.address, address]),
  ]).toEqual([parseEther("7.5"), 0n]);
});

test("a funded ERC-20 claim shows its shortfall, pays in the token's decimals, and gives the rest back only after the deadline", async () => {
  const token = await chain.deploy("PracticeToken");
  const deadline = Number((await chain.client.getBlock()).timestamp) + 3600;
  const project = projectForTest(
    chain,
    {
      token: {
        standard: "erc20",
        address: token.address,
        reclaimAfter: new Date(deadline * 1000).toISOString(),
      },
      stages: [{ ...LIST_STAGE, price: undefined }],
    },
    { "list.csv": listOf([VAULT.address, "1250.5"], [STRANGER.address, 100]) },
  );
  expect((await project.run("deploy --yes")).stdout).toContain("a shortfall of 1,350.5 PLAY");
  const { address } = project.contract();
  await project.delegate(VAULT.address, { type: "contract", contract: address });
  expect((await project.run(`claim --yes --stage Allowlist ${FOR_VAULT}`, HOT)).stderr).toContain(
    "Its creator has to fund it",
  );

  await token.write(OWNER.address, "mint", [address, parseEther("1300")]);
  expect((await project.run(`claim --yes --stage Allowlist ${FOR_VAULT}`, HOT)).stdout).toContain(
    `1,250.5 PLAY went to ${VAULT.address}`,
  );
  expect((await project.json("status")).funding.shortfall).toBe(String(parseEther("50.5")));

  // Claims in a stage that is gone do not count against a new one, and an ended stage needs nothing.
  const later = { ...LIST_STAGE, name: "Later", price: undefined };
  project.configure({ stages: [later, { ...later, name: "Over", end: "2020-01-01T00:00:00Z" }] });
  expect((await project.json("deploy")).funding.needed).toBe(String(parseEther("1350.5")));

  expect((await project.run("reclaim --yes")).stderr).toContain("stay in the drop until");
  await chain.client.setNextBlockTimestamp({ timestamp: BigInt(deadline) });
  await chain.client.mine({ blocks: 1 });
  await project.json("reclaim");
  expect(await token.read("balanceOf", [OWNER.address])).toBe(parseEther("49.5"));
});

test("a minting ERC-20 claim needs no funds", async () => {
  const token = await chain.deploy("PracticeToken");
  const project = await delegatedDrop({
    token: { standard: "erc20", address: token.address, mint: true },
    stages: [{ ...LIST_STAGE, price: undefined }],
  });
  await project.json(`claim --stage Allowlist ${FOR_VAULT} --quantity 0.25`, HOT);
  expect(await chain.at(token.address, erc20Abi).read("balanceOf", [VAULT.address])).toBe(parseEther("0.25"));
});

test("a v1 delegation counts only where the config says so", async () => {
  const [withV1, without] = [projectForTest(chain, { delegation: { v1: true } }), projectForTest(chain)];
  for (const project of [withV1, without]) {
    const { address } = await project.deploy();
    await chain
      .at(REGISTRY_V1, artifact("PracticeRegistryV1").abi)
      .write(VAULT.address, "delegateForContract", [HOT.address, address, true]);
  }
  expect((await withV1.json(`claim --stage Allowlist ${FOR_VAULT}`, HOT)).claims[0].recipient).toBe(
    VAULT.address,
  );
  expect((await without.run(`claim --yes --stage Allowlist ${FOR_VAULT}`, HOT)).stderr).toMatch(
    // Which of the two depends on whether another test has delegated its drop.
    /has not delegated|needs a delegation for this drop/,
  );
});

test("a delegation with other rights is refused with both rights named", async () => {
  const project = projectForTest(chain, { delegation: { rights: "cloaks" } });
  await project.deploy();
  await project.delegate(VAULT.address, { type: "wallet" }, "vote", OTHER_VAULT.address);
  expect(
    (await project.run(`claim --stage Allowlist --for ${VAULT.address} --yes`, OTHER_VAULT)).stderr,
  ).toContain('delegated the rights "vote", and this drop asks for the rights "cloaks"');
});
