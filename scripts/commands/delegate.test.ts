import { parseEther } from "viem";
import { expect, test } from "vitest";
import { artifact } from "../../e2e/support/artifact.ts";
import { HOT, OTHER_VAULT, STRANGER, VAULT } from "../../e2e/support/chain.ts";
import { LIST_STAGE } from "../../e2e/support/project.ts";
import { chainForFile, projectForTest } from "../../e2e/support/vitestChain.ts";

const chain = chainForFile();

test("by default, grant covers just what the drop needs, and revoke ends it", async () => {
  const gate = await chain.deploy("PracticeCollection");
  const project = projectForTest(chain, {
    stages: [LIST_STAGE, { name: "Holders", kind: "gated", collection: gate.address }],
  });
  const drop = await project.deploy();
  await project.json(`delegate grant --to ${HOT.address}`, VAULT);
  expect((await project.json("delegate list", HOT)).incoming).toMatchObject(
    [drop.address, gate.address].map((contract) => ({ type: "contract", contract, vault: VAULT.address })),
  );
  await project.json(`claim --stage Allowlist --for ${VAULT.address} --quantity 1`, HOT);

  await project.json(`delegate revoke --to ${HOT.address}`, VAULT);
  expect((await project.run(`claim --yes --stage Allowlist --for ${VAULT.address}`, HOT)).stderr).toContain(
    "has revoked it",
  );
});

test("every scope can be granted, listed, and revoked alone or with the rest", async () => {
  const project = projectForTest(chain);
  await project.deploy();
  const { address } = await chain.deploy("PracticeToken");
  for (const scope of [
    "--wallet",
    `--contract ${address} --token-id 5`,
    `--contract ${address} --amount 1.5`,
    `--contract ${address} --token-id 6 --amount 2 --rights vote`,
  ]) {
    await project.json(`delegate grant --to ${STRANGER.address} ${scope}`, OTHER_VAULT);
  }
  const outgoing = async () => (await project.json(`delegate list ${OTHER_VAULT.address}`, null)).outgoing;
  expect(await outgoing()).toMatchObject([
    { type: "wallet" },
    { type: "erc721", tokenId: "5" },
    { type: "erc20", amount: String(parseEther("1.5")) },
    { type: "erc1155", amount: "2" },
  ]);

  expect((await project.run("delegate revoke --yes", OTHER_VAULT)).code).toBe(2);
  await project.json(`delegate revoke --all --contract ${address} --token-id 5`, OTHER_VAULT);
  expect((await outgoing()).map(({ type }) => type)).toEqual(["wallet", "erc20", "erc1155"]);
  await project.json("delegate revoke --all", OTHER_VAULT);
  expect(await outgoing()).toEqual([]);
});

test("a vault's v1 delegations are listed, and revoking says that it leaves them", async () => {
  const project = projectForTest(chain, { delegation: { v1: true } });
  const { registryV1 } = await project.deploy();
  await chain
    .at(registryV1, artifact("PracticeRegistryV1").abi)
    .write(OTHER_VAULT.address, "delegateForAll", [HOT.address, true]);
  expect((await project.run("delegate list", OTHER_VAULT)).stdout).toMatch(
    new RegExp(`to ${HOT.address}: .* \\(v1\\)`),
  );
  expect((await project.run("delegate revoke --all --yes", OTHER_VAULT)).stderr).toContain(
    "in the v1 registry",
  );
});
