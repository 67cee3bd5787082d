import { gzipSync } from "node:zlib";
import { expect, test } from "./support/browser.ts";
import { madeUpAddress, VAULT } from "./support/chain.ts";
import { LIST_STAGE, listOf } from "./support/project.ts";

test("the page shows the drop and answers ?address= with little script", async ({ page, rig }) => {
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

test("many vaults share their RPC requests, and a hidden tab makes none", async ({ page, rig }) => {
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

test("a page at rest asks its wallet nothing", async ({ page, rig }) => {
  const site = await rig.launch();
  await site.visitConnected();
  await page.reload();
  await expect(page.getByRole("button", { name: "Disconnect" })).toBeVisible();
  await page.waitForLoadState("networkidle");
  expect(rig.wallet.asked.splice(0)).toContain("eth_accounts");
  await page.waitForTimeout(1000);
  expect(rig.wallet.asked).toEqual([]);
});
