import { type Page, test } from "@playwright/test";

/** Saves a picture of the whole page in `build/browser/`, if SCREENSHOTS=1 asks for it. A failure always leaves one. */
export async function takeScreenshot(page: Page, name: string): Promise<void> {
  if (process.env.SCREENSHOTS)
    await page.screenshot({ path: test.info().outputPath(`${name}.png`), fullPage: true });
}
