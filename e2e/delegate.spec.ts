import { parseEther } from "viem";
import { getOutgoingDelegations } from "../sdk/delegation/getDelegations.ts";
import { canonicalRegistry } from "../sdk/delegation/registry.ts";
import { delegateRegistryAbi } from "../sdk/generated/abis.ts";
import { expect, test } from "./support/browser.ts";
import { HOT, VAULT } from "./support/chain.ts";
import { LIST_STAGE } from "./support/project.ts";
import { deploySafe } from "./support/safe.ts";

const registry = canonicalRegistry(31337);

test("a vault grants the suggested scope and every other, then revokes one and all", async ({
  page,
  rig,
}) => {
  const gate = await rig.gateWith();
  const token = await rig.chain.deploy("PracticeToken");
  const site = await rig.launch({ stages: [LIST_STAGE, gate.stage] });
  const granted = () => getOutgoingDelegations(rig.chain.client, { registry, vault: VAULT.address });
  const outgoing = page.getByRole("region", { name: "Outgoing" });
  rig.wallet.account = VAULT.address;
  await site.visitConnected(`delegate/?to=${HOT.address}`);
  await expect(page.getByText("This address came with the link")).toBeVisible();

  const grants = [
    ["Just this drop", {}, "serves Allowlist and Holders"],
    ["One NFT", { "Token id": "7" }, "serves Holders."],
    ["One contract", { "Contract address": token.address }, "serves no stage"],
    ["An amount of an ERC-20", { Amount: "1.5" }, "1.5 PLAY"],
    ["An amount of an ERC-1155", { Amount: "2" }, "2 of token #7"],
    ["The whole wallet", { Rights: "" }, "the whole wallet, with all rights"],
  ];
  for (const [at, [scope, fields, review]] of grants.entries()) {
    await page.getByRole("radio", { name: scope }).check();
    for (const [name, value] of Object.entries(fields)) await page.getByRole("textbox", { name }).fill(value);
    await page.getByRole("button", { name: "Review" }).click();
    await expect(page.getByRole("region", { name: "Review" })).toContainText(review);
    await page.getByRole("button", { name: "Grant from" }).click();
    await expect(outgoing.getByRole("listitem")).toHaveCount(at + 2);
  }
  expect(await granted()).toMatchObject([
    { type: "contract", contract: site.address },
    { type: "contract", contract: gate.address },
    { type: "erc721", contract: gate.address, tokenId: 7n },
    { type: "contract", contract: token.address },
    { type: "erc20", amount: parseEther("1.5") },
    { type: "erc1155", amount: 2n },
    { type: "wallet", delegate: HOT.address },
  ]);

  await outgoing.getByRole("button", { name: "Revoke", exact: true }).last().click();
  await expect(outgoing.getByRole("listitem")).toHaveCount(6);
  await outgoing.getByRole("button", { name: "Revoke all" }).click();
  await expect(outgoing).toContainText("None.");
  expect(await granted()).toEqual([]);
});

test("a vault that never connects can paste the fields into an explorer or a Safe", async ({ page, rig }) => {
  const site = await rig.launch();
  const safe = await deploySafe(rig.chain, VAULT.address);
  await site.visit("delegate/");
  await page.getByRole("button", { name: "Review" }).click();
  await expect(page.getByText("Enter the hot wallet's address")).toBeVisible();
  await page.getByRole("textbox", { name: "Hot wallet" }).fill(HOT.address);
  await page.getByRole("button", { name: "Review" }).click();
  await page.getByText("The vault will not connect").click();

  const values = page.locator("dd code");
  await expect(values).toHaveCount(9);
  const [contract, payable, to, scope, rights, enable, safeTo, safeValue, data] =
    await values.allTextContents();
  await rig.chain
    .at(contract, delegateRegistryAbi)
    .write(VAULT.address, "delegateContract", [to, scope, rights, JSON.parse(enable)], parseEther(payable));
  await safe.execute({ to: safeTo, value: BigInt(safeValue), data });

  await rig.connect();
  await expect(page.getByRole("region", { name: "Incoming" }).getByRole("listitem")).toHaveText(
    [VAULT, safe].map(({ address }) => new RegExp(`From ${address}everything in this drop`)),
  );
});

test("a drop that accepts v1 says that those delegations are revoked elsewhere", async ({ page, rig }) => {
  const site = await rig.launch({ delegation: { v1: true } });
  await site.visitConnected("delegate/");
  await expect(page.getByText("This drop also accepts delegate.xyz v1")).toContainText(
    (await site.drop()).registryV1.slice(0, 6),
  );
});
