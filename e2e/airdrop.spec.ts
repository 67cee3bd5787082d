import { parseEther } from "viem";
import { expect, test } from "./support/browser.ts";
import { HOT, OTHER_VAULT, OWNER, VAULT } from "./support/chain.ts";
import { listOf } from "./support/project.ts";

const DAY = 86_400;
const STAGE = { name: "Holders", kind: "allowlist", list: "list.csv", locked: true };

async function launch(rig, stage, list = listOf([HOT.address, 1200], [VAULT.address, 300])) {
  const token = await rig.chain.deploy("PracticeToken");
  const site = await rig.launch(
    { token: { standard: "erc20", address: token.address }, stages: [{ ...STAGE, ...stage }] },
    { "list.csv": list },
  );
  const fund = () => token.write(OWNER.address, "mint", [site.address, parseEther("1500")]);
  return { ...site, fund, heldBy: (holder) => token.read("balanceOf", [holder]) };
}

test("the page draws the schedule, and follows the funding, a claim and the next step", async ({
  page,
  rig,
}) => {
  const now = Number((await rig.chain.client.getBlock()).timestamp);
  const day = (days) => new Date((now + days * DAY) * 1000).toISOString();
  const site = await launch(rig, {
    vesting: { start: day(-100), cliff: day(-40), end: day(260), steps: 12 },
  });
  await site.visitConnected();
  await expect(rig.stage("Holders")).toContainText("Locked, and not fully funded.");
  await site.fund();
  await expect(rig.stage("Holders")).toContainText("Locked, and fully funded.", { timeout: 20_000 });
  await expect(page.getByRole("img", { name: "The vesting schedule" })).toBeVisible();

  const row = rig.row("Holders", HOT.address);
  await expect(row).toContainText("Claimed0Claimable300Still to come900");
  await rig.claim();
  await expect(row).toContainText(/Claimed300Claimable0Still to come900.*has yet to vest. Come back on/);
  await rig.chain.client.increaseTime({ seconds: 21 * DAY });
  await rig.chain.client.mine({ blocks: 1 });
  await expect(row).toContainText("Claimed300Claimable100Still to come800", { timeout: 20_000 });
  await rig.checkPage("vesting");
});

test("long amounts are shortened and claimed exactly, and a phone shows every recipient", async ({
  page,
  rig,
}) => {
  const share = "100.333333333333333333";
  const holders = [HOT, VAULT, OTHER_VAULT].map(({ address }) => address);
  const site = await launch(rig, {}, listOf(...holders.map((address) => [address, share])));
  await site.fund();
  for (const vault of holders.slice(1)) await site.delegate(vault);
  await page.setViewportSize({ width: 375, height: 740 });
  await site.visitConnected();
  await expect(rig.row("Holders", VAULT.address)).toContainText("May claim 100.3333… PLAY");
  await page.getByRole("button", { name: "Select all, for 3 wallets" }).click();
  await expect(rig.checkout).toContainText(/To 3 wallets.*Claim 300\.9999… PLAY/);
  await expect(rig.checkout.getByText(OTHER_VAULT.address)).toBeInViewport({ ratio: 1 });
  await rig.claim();
  await expect(rig.checkout).toContainText("Confirmed");
  expect(await site.heldBy(OTHER_VAULT.address)).toBe(parseEther(share));
});

test("a wallet with no delegation claims all of a vault's tokens for it, in a paused drop", async ({
  page,
  rig,
}) => {
  const site = await launch(rig, { partial: false, claimBy: "anyone" });
  await site.fund();
  await site.json("pause");
  await site.visitConnected(`?address=${VAULT.address}`);
  await page.getByRole("button", { name: "Claim for it with my wallet" }).click();
  await rig.row("Holders", HOT.address).getByRole("checkbox").uncheck();
  await rig.row("Holders", VAULT.address).getByRole("checkbox").check();
  await rig.checkPage("whole-claim");
  await rig.claim();
  await page.getByRole("link", { name: "View the receipt" }).click();
  await expect(page.getByRole("main")).toContainText("Another wallet, as any may in this stage");
  expect([await site.heldBy(VAULT.address), await site.heldBy(HOT.address)]).toEqual([parseEther("300"), 0n]);
});
