import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, partsOf, test } from "./support/browser.ts";
import { checkPage } from "./support/checkPage.ts";
import { coldmintJson, scratchFolder, startDev } from "./support/command.ts";
import { takeScreenshot } from "./support/screenshots.ts";

test("dev shows the starter's real art, on a contact sheet and on a minted token, though it is to be hidden", async ({
  page,
}) => {
  const folder = scratchFolder();
  const cwd = folder.path;
  await coldmintJson(["init", "--art"], { cwd });
  const edit = (file, from, to) =>
    folder.write({ [file]: readFileSync(join(cwd, file), "utf8").replace(from, to) });
  edit("coldmint.config.ts", "// reveal", "reveal");
  edit("traits.csv", "Moon at night,11.svg,Night", "<b>Moon</b>,11.svg,night");

  const dev = await startDev(["--no-relay", "--no-indexer"], { cwd });
  try {
    await page.goto(dev.contactSheetUrl);
    await expect(page.getByRole("table", { name: "Shape" })).toContainText("Peak325.0%");
    await expect(page.getByText("differ only in case or spacing")).toBeVisible();
    await expect(page.getByRole("link", { name: "11: <b>Moon</b>" })).toBeVisible();
    const loaded = (pictures) => pictures.filter(({ naturalWidth }) => naturalWidth).length;
    await expect.poll(() => page.locator("img").evaluateAll(loaded)).toBe(14);
    await checkPage(page, "contact-sheet");

    const { stage, connect, claim, checkout } = partsOf(page);
    await page.goto(dev.url);
    await connect("Hot wallet");
    await stage("Allowlist").getByRole("button", { name: "Select all, for" }).click();
    await claim();
    await expect(checkout).toContainText("Peak at dawn");
    await expect.poll(() => checkout.locator("img").evaluateAll(loaded)).toBeGreaterThan(0);
    await takeScreenshot(page, "minted");
  } finally {
    await page.close();
    await dev.stop();
    folder.remove();
  }
});
