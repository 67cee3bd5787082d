import { gzipSync } from "node:zlib";
import { expect, test } from "./support/browser.ts";
import { HOT, madeUpAddress, VAULT } from "./support/chain.ts";
import { LIST_STAGE, listOf, PUBLIC_STAGE } from "./support/project.ts";

test("showing the drop and answering ?address= takes at most 200 KB of gzipped script", async ({
  page,
  rig,
}) => {
  const site = await rig.launch();
  const scripts: Promise<Buffer>[] = [];
  page.on(
    "response",
    (response) =>
      ["script", "document"].includes(response.request().resourceType()) && scripts.push(response.body()),
  );
  await site.visit(`?address=${VAULT.address}`);
  await expect(rig.stage("Allowlist")).toContainText("May claim 3 tokens");
  await page.waitForLoadState("networkidle");

  const bytes = (await Promise.all(scripts)).reduce((total, body) => total + gzipSync(body).length, 0);
  console.log(`Script and HTML, gzipped: ${bytes} bytes`);
  expect(bytes).toBeGreaterThan(50_000);
  expect(bytes).toBeLessThanOrEqual(200_000);
});

test("20 vaults take at most 6 RPC requests, and a hidden tab takes none", async ({ page, rig }) => {
  const everyone = Array.from({ length: 5000 }, (_, at) => madeUpAddress(at));
  const site = await rig.launch(
    { stages: [LIST_STAGE] },
    { "list.csv": listOf(...everyone.map((address) => [address, 2])) },
  );
  for (const vault of everyone.slice(0, 20)) {
    await rig.chain.fund(vault);
    await site.delegate(vault);
  }
  await page.clock.install();
  await site.visit();
  await page.getByRole("button", { name: "Connect a wallet" }).click();
  const choice = page.getByRole("button", { name: "Test Wallet" });
  await choice.waitFor();
  rig.rpc.calls.length = 0;
  await choice.click();
  await expect(page.getByText("May claim 2 tokens")).toHaveCount(20);
  console.log(`RPC requests for 20 vaults: ${rig.rpc.calls.length}`);
  expect(rig.rpc.calls.length).toBeLessThanOrEqual(6);

  rig.rpc.calls.length = 0;
  await page.clock.runFor(8100);
  await expect.poll(() => rig.rpc.calls.length).toBeGreaterThan(0);
  await page.waitForTimeout(500);
  expect(rig.rpc.calls).toHaveLength(1);

  const setVisibility = (value: string) =>
    page.evaluate((state) => {
      Object.defineProperty(document, "visibilityState", { value: state, configurable: true });
      document.dispatchEvent(new Event("visibilitychange", { bubbles: true }));
    }, value);
  const requests: string[] = [];
  await setVisibility("hidden");
  page.on("request", (request) => requests.push(request.url()));
  await page.clock.runFor(60_000);
  expect(requests).toEqual([]);
  await setVisibility("visible");
  await expect.poll(() => requests.length).toBeGreaterThan(0);
});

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
