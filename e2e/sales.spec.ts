import { parseEther } from "viem";
import { expect, SITE_TOKEN, test } from "./support/browser.ts";
import { HOT, OWNER, VAULT } from "./support/chain.ts";

test("a wallet chooses what to burn, is told what that destroys, and approves only those tokens", async ({
  page,
  rig,
}) => {
  const old = await rig.gateWith([HOT.address, 1n, 3n], [VAULT.address, 4n, 2n]);
  const site = await rig.launch({
    token: { ...SITE_TOKEN, burnable: true, transferValidator: old.address },
    stages: [{ name: "Redeem", kind: "burn", collection: old.address, burn: 2 }],
  });
  await site.delegate(VAULT.address);
  await site.visitConnected();
  await expect(page.getByRole("main")).toContainText("The creator can restrict transfers");
  await page.getByRole("checkbox", { name: "Burn #1" }).check();
  await expect(page.getByRole("checkbox")).toHaveCount(3);
  await expect(rig.stage("Redeem").getByRole("alert")).toContainText("Each 2 given up yield 1 token");
  await page.getByRole("checkbox", { name: "Burn #3" }).check();
  await expect(rig.checkout).toContainText(`This destroys #1, #3 of ${old.address}, for good.`);
  await rig.checkPage("burn");

  await rig.claim();
  await page.getByRole("link", { name: "View the receipt" }).click();
  await expect(page.getByRole("main")).toContainText("Destroyed#1, #3 of");
  const { burner } = (await site.drop()).stages[0];
  expect([
    await site.balanceOf(HOT.address),
    await old.read("ownerOf", [2n]),
    await old.read("isApprovedForAll", [HOT.address, burner]),
  ]).toEqual([1n, HOT.address, false]);
});

test("the page draws the falling price, and pays the rebate even once the stage is closed", async ({
  page,
  rig,
}) => {
  const now = Number((await rig.chain.client.getBlock()).timestamp);
  const hour = (hours) => new Date((now + hours * 3600) * 1000).toISOString();
  const prices = { startPrice: "1", endPrice: "0.2", start: hour(-1), floorAt: hour(3) };
  const site = await rig.launch({
    stages: [{ name: "Sale", kind: "auction", ...prices, quota: 2, maxSupply: 9, rebate: true }],
  });
  await site.visitConnected();
  await expect(rig.stage("Sale")).toContainText(/Falling, now 0\.[78]\d{0,3} ETH/);
  await expect(page.getByRole("img", { name: "The falling price" })).toBeVisible();
  await rig.addOne("Sale", HOT.address);
  await expect(rig.checkout).toContainText("pays at most");
  await rig.checkPage("auction");
  await rig.chain.client.increaseTime({ seconds: 60 });
  await rig.claim();
  await expect(page.getByRole("link", { name: "View the receipt" })).toBeVisible();

  await rig.chain.client.increaseTime({ seconds: 4 * 3600 });
  site.configure({ stages: [{ name: "Other", kind: "public", quota: 1 }] });
  await site.deploy();
  await page.reload();
  await page.getByRole("button", { name: "Take the refund" }).click();
  await expect(page.getByText(/Confirmed: a refund of [\d.]+ ETH/)).toBeVisible();
  await expect(page.getByRole("region", { name: "Your refund" })).toBeHidden();
  const { purse } = (await site.drop()).stages[0];
  expect([
    await rig.chain.client.getBalance({ address: purse }),
    await rig.chain.client.getBalance(site),
  ]).toEqual([0n, parseEther("0.2")]);
});

test("any visitor draws a shuffle that the creator has committed to", async ({ page, rig }) => {
  const reveal = { placeholderURI: SITE_TOKEN.baseURI, provenanceHash: `0x${"1".repeat(64)}`, shuffle: true };
  const site = await rig.launch({
    token: { ...SITE_TOKEN, baseURI: "ipfs://art/", maxSupply: 2, reserve: 2, reveal },
  });
  await site.json("reserve --quantity 2");
  for (const { to, data } of (await site.json("reveal --dry-run")).plan)
    await rig.chain.client.sendUnsignedTransaction({ from: OWNER.address, to, data });
  await rig.chain.client.mine({ blocks: 6 });
  await site.visitConnected();
  await page.getByRole("button", { name: "Reveal the art" }).click();
  await expect(page.getByText("The art was shuffled by the hash of block")).toBeVisible();
});

test("an open edition shows no invented limit, and mints any number", async ({ page, rig }) => {
  const site = await rig.launch({
    token: { ...SITE_TOKEN, maxSupply: undefined },
    stages: [{ name: "Open", kind: "public", price: "0.001" }],
  });
  await site.visitConnected();
  await expect(rig.stage("Open")).toContainText("no limit per wallet");
  await rig.stage("Open").getByRole("textbox", { name: "Quantity" }).fill("40");
  await expect(rig.checkout).toContainText("40 tokens");
  await expect(page.getByRole("main")).not.toContainText(/\d{3},\d{3}/);
  await rig.checkPage("open-edition");
  await rig.claim();
  await expect(rig.checkout).toContainText("Confirmed");
  expect(await site.balanceOf(HOT.address)).toBe(40n);
});
