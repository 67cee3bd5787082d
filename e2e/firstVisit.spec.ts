import { devices } from "@playwright/test";
import { parseEther } from "viem";
import { createPass } from "../sdk/pass/createPass.ts";
import { encodePass } from "../sdk/pass/encoding.ts";
import { expect, test } from "./support/browser.ts";
import { HOT, STRANGER, VAULT } from "./support/chain.ts";
import { checkPage } from "./support/checkPage.ts";
import { LIST_STAGE, listOf, signerOn } from "./support/project.ts";

test("a phone's browser gets links into the wallets' apps, and no link holds a pass", async ({
  browser,
  page,
  rig,
}) => {
  const site = await rig.launch();
  await site.visitConnected();
  await expect(page.getByRole("region", { name: "Your wallet" })).toHaveText(
    /^You can claim 1 token in Allowlist and 3 tokens in Public\.Claiming for a cold wallet\?/,
  );
  await rig.checkPage("no-vault");

  const context = await browser.newContext({
    ...devices["Pixel 7"],
    permissions: ["clipboard-read", "clipboard-write"],
  });
  const phone = await context.newPage();
  const drop = await site.drop();
  const pass = await createPass(signerOn(rig.chain, VAULT), {
    drop,
    to: "invite",
    maxQuantity: 1n,
    expiry: drop.time + 9999,
  });
  const url = `${page.url()}pass/?a=1`;
  await phone.goto(`${url}#${encodePass(pass)}`);
  await phone.getByRole("button", { name: "Connect a wallet to claim" }).click();
  const dialog = phone.getByRole("dialog");
  await expect(dialog).toContainText("Copy your pass first");
  const encoded = encodeURIComponent(url);
  expect(await dialog.getByRole("link").evaluateAll((links) => links.map(({ href }) => href))).toEqual([
    `https://link.metamask.io/dapp/${url.replace("http://", "")}`,
    `https://go.cb-w.com/dapp?cb_url=${encoded}`,
    `https://link.trustwallet.com/open_url?coin_id=60&url=${encoded}`,
    `https://phantom.app/ul/browse/${encoded}?ref=${encodeURIComponent(new URL(url).origin)}`,
  ]);
  await checkPage(phone, "phone");
  await dialog.getByRole("button", { name: "Copy" }).click();
  await expect(dialog).toContainText("Copied");
  const copied = await phone.evaluate(() => navigator.clipboard.readText());
  await dialog.getByRole("button", { name: "Close" }).click();
  await expect(dialog).toBeHidden();
  await context.close();

  await page.goto(url);
  await page.getByRole("textbox", { name: "Open a pass that you were given" }).fill(copied);
  await page.getByRole("button", { name: "Open", exact: true }).click();
  await expect(page.getByRole("heading", { name: "You are invited" })).toBeVisible();
});

test("an airdrop says Claim, and starts with the wallet's own share, never a vault's", async ({
  page,
  rig,
}) => {
  const token = await rig.chain.deploy("PracticeToken");
  const site = await rig.launch(
    {
      token: { standard: "erc20", address: token.address, mint: true },
      stages: [{ ...LIST_STAGE, price: undefined }],
    },
    { "list.csv": listOf([HOT.address, "1250.5"], [STRANGER.address, 7]) },
  );
  await site.delegate(STRANGER.address);
  await site.visitConnected();
  await expect(page.getByRole("navigation").getByRole("link").first()).toHaveText("Claim");
  await expect(rig.row("Allowlist", HOT.address).getByLabel("Quantity")).toHaveValue("1250.5");
  await expect(rig.row("Allowlist", STRANGER.address).getByLabel("Quantity")).toHaveValue("0");
  await rig.checkPage("airdrop");
  await page.getByRole("button", { name: "Claim 1,250.5 PLAY" }).click();
  await expect(rig.checkout).toContainText("Confirmed");
  expect(await token.read("totalSupply")).toBe(parseEther("1250.5"));

  await rig.wallet.switchAccount(VAULT.address);
  await expect(page.getByText("This wallet has nothing to claim now")).toBeVisible();
  await expect(rig.checkout).toBeHidden();
});
