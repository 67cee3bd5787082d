import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { parseEther } from "viem";
import { serveFolders } from "../sdk/node/local/serveFolders.ts";
import { READ_BY_ANY_PAGE } from "../sdk/site/hostHeaders.ts";
import { expect, test } from "./support/browser.ts";
import { HOT, OWNER, VAULT } from "./support/chain.ts";
import { decline } from "./support/injectedWallet.ts";
import { PUBLIC_STAGE } from "./support/project.ts";

/** A page of another origin, whose own styles would hide any button that they reached. */
async function embed(page, rig, project, { attributes = "", hasCors = true, count = 1 } = {}) {
  const site = await serveFolders(
    0,
    { "/": join(project.path, "site") },
    hasCors ? READ_BY_ANY_PAGE : undefined,
  );
  project.write({
    "blog/index.html": `<!doctype html><html lang="en"><title>A blog</title><link rel="icon" href="data:,">
      <style>button { display: none } html { color-scheme: light dark }</style>
      <main><h1>A blog</h1><p class="coldmint-error">The page's own words.</p>
      <script src="${site.url}/embed.js"></script>${`<coldmint-mint ${attributes}></coldmint-mint>`.repeat(count)}</main>
      <script>addEventListener("claimed", ({ detail }) => { document.title = "Claimed " + detail.length })</script>`,
  });
  const blog = await serveFolders(0, { "/": join(project.path, "blog") });
  rig.cleanUps.push(site.stop, blog.stop);
  await page.goto(blog.url);
}

test("one script and one element mint for a vault from another origin", async ({ page, rig }) => {
  const currency = await rig.chain.deploy("PracticeToken");
  await currency.write(OWNER.address, "mint", [HOT.address, parseEther("1")]);
  const project = await rig.launch({ currency: currency.address });
  await project.delegate(VAULT.address);
  const bodies: Promise<Buffer>[] = [];
  page.on("response", (response) => bodies.push(response.body().catch(() => Buffer.alloc(0))));
  await embed(page, rig, project, { attributes: 'stage="Allowlist"' });
  const connect = page.getByRole("button", { name: "Connect Test Wallet" });
  await connect.waitFor();
  const bytes = (await Promise.all(bodies)).reduce((total, body) => total + gzipSync(body).length, 0);
  console.log(`The embed, gzipped: ${bytes} bytes`);
  expect(bytes).toBeGreaterThan(50_000);
  expect(bytes).toBeLessThanOrEqual(150_000);
  await expect(page.getByText("The page's own words.")).toHaveCSS("color", "rgb(0, 0, 0)");

  await connect.click();
  const forVault = page.getByRole("listitem", { name: /vault/ }).getByLabel("Quantity");
  await expect(forVault).toHaveValue("0");
  await forVault.fill("4");
  await expect(page.getByRole("alert")).toHaveText("At most 3 tokens can be claimed here.");
  await forVault.fill("2");
  await rig.checkPage("embed");
  const mint = page.getByRole("button", { name: "Mint 3 tokens for 0.03 PLAY" });
  rig.wallet.onSend = decline;
  await mint.click();
  await expect(page.getByRole("alert")).toContainText("You declined");
  rig.wallet.onSend = undefined;
  await mint.click();
  await expect(page).toHaveTitle("Claimed 2");
  await expect(page.getByText("has already claimed its whole quota")).toBeVisible();
  expect(await project.balanceOf(VAULT.address)).toBe(2n);
});

test("two elements share one wallet, and find it again after a reload", async ({ page, rig }) => {
  await embed(page, rig, await rig.launch({ stages: [PUBLIC_STAGE] }), { count: 2 });
  await page.getByRole("button", { name: "Connect Test Wallet" }).first().click();
  await expect(page.getByLabel("Quantity")).toHaveCount(2);
  await page.reload();
  await expect(page.getByLabel("Quantity")).toHaveCount(2);
});

test.describe("on a host without CORS", () => {
  test.use({ expectedErrors: /CORS|Failed to load resource/ });

  test("the element says what is missing", async ({ page, rig }) => {
    await embed(page, rig, await rig.launch(), { hasCors: false });
    await expect(page.getByRole("alert")).toContainText("lets other sites read it (CORS)");
  });
});
