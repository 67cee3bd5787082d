import { expect, test } from "./support/browser.ts";
import { HOT, VAULT } from "./support/chain.ts";
import { LIST_STAGE, PUBLIC_STAGE } from "./support/project.ts";

test("the mint, receipt and delegate pages pass axe, in light and dark, wide and at 375 px", async ({
  page,
  rig,
}) => {
  const gate = await rig.gateWith([VAULT.address, 1n, 5n]);
  const later = { ...PUBLIC_STAGE, name: "Later", start: "2099-01-01T00:00:00Z" };
  const site = await rig.launch({
    stages: [gate.stage, LIST_STAGE, PUBLIC_STAGE, later],
    site: {
      accent: "#e3a93c",
      description: "Cloaks for a cold season.",
      links: { Studio: "https://studio.example" },
    },
  });
  await site.delegate(VAULT.address);

  await site.visit();
  await expect(rig.stage("Public")).toBeVisible();
  await rig.checkPage("drop");
  await rig.connect();
  await page.getByLabel("Gate token #1").check();
  await rig.addOne("Allowlist", VAULT.address);
  await rig.stage("Allowlist").getByText("Claim on a block explorer").click();
  await rig.checkPage("chosen");
  await rig.claim();
  await expect(rig.row("Holders", VAULT.address)).toContainText("Used");
  await rig.checkPage("minted");
  await page.getByRole("link", { name: "View the receipt" }).click();
  await expect(page.getByText("Matches the root")).toBeVisible();
  await rig.checkPage("receipt");
  await site.visit(`delegate/?to=${HOT.address}`);
  await page.getByRole("button", { name: "Review" }).click();
  await page.getByText("The vault will not connect").click();
  await expect(page.getByRole("region", { name: "Incoming" })).toContainText(VAULT.address);
  await rig.checkPage("delegate");
});

test("a mint for a vault works by keyboard alone", async ({ page, rig }) => {
  const gate = await rig.gateWith([VAULT.address, 1n, 1n]);
  const site = await rig.launch({ stages: [gate.stage, LIST_STAGE] });
  await site.delegate(VAULT.address);
  async function press(target, key: string): Promise<void> {
    await target.waitFor();
    for (let tabs = 0; !(await target.evaluate((element) => element === document.activeElement)); tabs++) {
      expect(tabs).toBeLessThan(40);
      await page.keyboard.press("Tab");
    }
    await page.keyboard.press(key);
  }
  await site.visit();
  await press(page.getByRole("button", { name: "Connect a wallet" }), "Enter");
  await press(page.getByRole("button", { name: "Test Wallet" }), "Enter");
  await press(page.getByLabel("Gate token #1"), "Space");
  await press(rig.row("Allowlist", VAULT.address).getByRole("button", { name: "One more" }), "Enter");
  await press(page.getByRole("button", { name: "Claim 2 tokens" }), "Enter");
  await expect(rig.checkout).toContainText("Confirmed");
  await expect(rig.checkout).toBeFocused();
  expect(await site.balanceOf(VAULT.address)).toBe(2n);
});
