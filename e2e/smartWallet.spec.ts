import { parseEther } from "viem";
import { relayClaim } from "../sdk/claim/relayClaim.ts";
import { expect, type Rig, SITE_TOKEN, test } from "./support/browser.ts";
import { HOT, OWNER, STRANGER, VAULT } from "./support/chain.ts";
import { startService } from "./support/command.ts";
import { LIST_STAGE, listOf, PUBLIC_STAGE } from "./support/project.ts";
import { becomeSmartWallet } from "./support/smartWallet.ts";

async function currencyFor(rig: Rig, holder) {
  const currency = await rig.chain.deploy("PracticeToken");
  await currency.write(OWNER.address, "mint", [holder, parseEther("1")]);
  return currency;
}

test("an ERC-4337 account with no code or ETH approves and claims for a vault as one, and the paymaster pays", async ({
  page,
  rig,
}) => {
  const smart = await becomeSmartWallet(rig);
  const currency = await currencyFor(rig, smart.address);
  const paymasterUrl = await smart.servePaymaster();
  const site = await rig.launch({ currency: currency.address, site: { paymasterUrl } });
  await site.delegate(VAULT.address, { type: "wallet" }, "mint", smart.address);
  await site.visitConnected();
  await rig.addOne("Allowlist", VAULT.address);
  await expect(rig.checkout).toContainText("pays 0.01 PLAY, and the drop's paymaster pays the gas.");

  smart.bundlesAtOnce = false;
  await rig.claim();
  await expect(rig.checkout).toContainText("Pending: approve 0.01 PLAY and claim 1 token.");
  await expect(rig.checkout).not.toContainText("Transaction 0x");
  await rig.checkPage("batch");
  smart.dropLast();
  await expect(rig.checkout).toContainText("Your wallet gave up on it");

  await rig.claim();
  await expect(rig.checkout).toContainText("Pending");
  await page.reload();
  await expect(rig.checkout).toContainText("Pending");
  const hash = await smart.bundleLast();
  await expect(rig.checkout).toContainText(
    `Confirmed: approve 0.01 PLAY and claim 1 token. Transaction ${hash}`,
  );
  expect(smart.batches[1]).toMatchObject({
    atomicRequired: true,
    capabilities: { paymasterService: { url: paymasterUrl } },
  });
  expect(rig.wallet.requests).toEqual([]);
  expect(await site.balanceOf(VAULT.address)).toBe(1n);
  expect(await currency.read("balanceOf", [smart.address])).toBe(parseEther("0.99"));
  expect(await currency.read("allowance", [smart.address, site.address])).toBe(0n);
  await page.getByRole("link", { name: "View the receipt" }).click();
  await expect(page.getByText("Matches the root")).toBeVisible();
});

test("a batch that fails inside a bundle says why, and a wallet that refuses batches sends one by one", async ({
  rig,
}) => {
  const smart = await becomeSmartWallet(rig);
  await rig.chain.fund(smart.address);
  const currency = await currencyFor(rig, smart.address);
  const site = await rig.launch({
    currency: currency.address,
    stages: [PUBLIC_STAGE],
    token: { ...SITE_TOKEN, maxSupply: 2 },
  });
  await site.visitConnected();
  const { wallet_sendCalls } = rig.wallet.methods;
  rig.wallet.methods.wallet_sendCalls = () => {
    throw Object.assign(new Error("Atomicity not supported"), { code: 5760 });
  };
  await rig.addOne("Public", smart.address);
  await rig.claim();
  await expect(rig.checkout).toContainText("Confirmed: claim 1 token");
  expect(rig.wallet.requests.map(({ to }) => to)).toEqual([currency.address, site.address]);

  rig.wallet.methods.wallet_sendCalls = async (params) => {
    await currency.write(OWNER.address, "mint", [STRANGER.address, parseEther("1")]);
    await currency.write(STRANGER.address, "approve", [site.address, parseEther("1")]);
    await site.contract().write(STRANGER.address, "claimPublic", [0n, STRANGER.address, 1n]);
    return wallet_sendCalls(params);
  };
  await rig.addOne("Public", smart.address);
  await rig.claim();
  await expect(rig.checkout).toContainText(
    "The transaction failed, and cost only its gas. The drop is sold out.",
  );
  expect(await site.balanceOf(smart.address)).toBe(1n);
});

test("a wallet that is not deployed is steered from signatures to the transaction that deploys it", async ({
  page,
  rig,
}) => {
  const smart = await becomeSmartWallet(rig);
  await rig.chain.fund(smart.address);
  const site = await rig.launch(
    { stages: [{ ...LIST_STAGE, price: undefined }] },
    { "list.csv": listOf([smart.address, 2]) },
  );
  const relay = await startService(["relay"], site.options(OWNER));
  rig.cleanUps.push(relay.stop);
  site.announce({ relayUrl: relay.url });
  const claim = {
    stage: 0,
    vault: smart.address,
    recipient: smart.address,
    quantity: 1n,
    quota: 2n,
    price: 0n,
    proof: [],
    tokenIds: [],
  };
  const signed = { claim, passes: [], nonce: 1n, deadline: 1n << 40n, signature: `0x${"6492".repeat(16)}` };
  await expect(relayClaim(relay.url, signed)).rejects.toThrow("This smart wallet is not deployed");

  await site.visitConnected("pass/");
  await page.getByRole("textbox", { name: "Hot wallet" }).fill(HOT.address);
  await page.getByRole("button", { name: "Review" }).click();
  await expect(page.getByRole("link", { name: "Delegate instead" })).toHaveAttribute(
    "href",
    `delegate/?to=${HOT.address}`,
  );
  await rig.checkPage("undeployed-pass");
  await site.visit();
  await rig.addOne("Allowlist", smart.address);
  await expect(rig.checkout).toContainText("not deployed yet, so it cannot claim through the relay");
  await expect(page.getByRole("button", { name: "without gas" })).toBeHidden();
  await rig.checkPage("undeployed-claim");

  // Without EIP-5792, only its signature gives it away.
  delete rig.wallet.methods.wallet_getCapabilities;
  await page.reload();
  await rig.addOne("Allowlist", smart.address);
  await page.getByRole("button", { name: "Claim 1 token, without gas" }).click();
  await expect(rig.checkout.getByRole("alert")).toContainText("Claim with an ordinary transaction instead");
  await page.getByRole("button", { name: "Claim 1 token", exact: true }).click();
  await expect(rig.checkout).toContainText("Confirmed");
  expect([await site.balanceOf(smart.address), await smart.creation()]).toEqual([1n, undefined]);
});
