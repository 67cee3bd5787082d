import { keccak256, parseEther } from "viem";
import { getOutgoingDelegations } from "../sdk/delegation/getDelegations.ts";
import { canonicalRegistry } from "../sdk/delegation/registry.ts";
import { delegateRegistryAbi, delegateRegistryV1Abi } from "../sdk/generated/abis.ts";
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

test("a vault sees its v1 delegations, and revokes each kind, and all", async ({ page, rig }) => {
  const site = await rig.launch({ delegation: { v1: true } });
  const v1 = rig.chain.at((await site.drop()).registryV1, delegateRegistryV1Abi);
  const safe = await deploySafe(rig.chain, VAULT.address);
  async function grantEachKind(vault) {
    await v1.write(vault, "delegateForAll", [HOT.address, true]);
    await v1.write(vault, "delegateForContract", [HOT.address, site.address, true]);
    await v1.write(vault, "delegateForToken", [HOT.address, site.address, 7n, true]);
  }
  await grantEachKind(VAULT.address);
  rig.wallet.account = VAULT.address;
  await site.visitConnected("delegate/");
  const outgoing = page.getByRole("region", { name: "Outgoing" });
  const rows = outgoing.getByRole("listitem");
  await expect(rows).toHaveText([/whole wallet.*registry v1/, /everything in this drop/, /#7/]);
  await rig.checkPage("v1");
  for (const left of [2, 1, 0]) {
    await rows.last().getByRole("button", { name: "Revoke" }).click();
    await expect(rows).toHaveCount(left);
  }

  await grantEachKind(safe.address);
  await site.delegate(safe.address);
  await rig.wallet.switchAccount(safe.address);
  await expect(rows).toHaveCount(4);
  rig.wallet.onSend = async ({ data }) => keccak256(data);
  const executeLast = () => safe.execute({ ...rig.wallet.requests.at(-1), value: 0n });
  const status = page.getByRole("region", { name: "Your transaction" });
  await outgoing.getByRole("button", { name: "Revoke all" }).click();
  await expect(status).toContainText("signers: revoke 1 delegation");
  await executeLast();
  await expect(status).toContainText("signers: revoke 3 v1 delegations");
  // Another vault's call is the same to the byte, and its log has the same topics.
  await v1.write(VAULT.address, "revokeAllDelegates");
  const hash = await executeLast();
  await expect(status).toContainText(`Confirmed: revoke 3 v1 delegations. Transaction ${hash}`);
  await expect(outgoing).toContainText("None.");
  expect(await v1.read("getDelegationsByDelegate", [HOT.address])).toEqual([]);
});
