import { readFileSync } from "node:fs";
import { expect, type Page } from "@playwright/test";
import { takeScreenshot } from "./screenshots.ts";

const AXE = readFileSync("node_modules/axe-core/axe.min.js", "utf8");
/** Both views have the same markup, so the narrow one is held only to the rules that depend on colours or layout. */
const VIEWS = [
  {
    colorScheme: "dark",
    width: 375,
    runOnly: [
      "color-contrast",
      "link-in-text-block",
      "scrollable-region-focusable",
      // A narrow page hides some text, which may have been a control's name.
      "button-name",
      "link-name",
    ],
  },
  { colorScheme: "light", width: 1280, runOnly: undefined },
] as const;

/** Holds the page as it is now to axe-core and to the window's width: narrow and dark, and wide and light. */
export async function checkPage(page: Page, name: string): Promise<void> {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(AXE);
  for (const { colorScheme, width, runOnly } of VIEWS) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 860 });
    expect(await page.evaluate(findProblems, runOnly), `${name}, ${width} px wide`).toEqual([]);
    await takeScreenshot(page, `${name}-${colorScheme}`);
  }
}

/** Runs in the page. */
async function findProblems(runOnly: readonly string[] | undefined): Promise<string[]> {
  const { violations } = await window.axe.run({ ...(runOnly && { runOnly }), resultTypes: ["violations"] });
  const problems = violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html.slice(0, 120))}`);
  const overflow = document.documentElement.scrollWidth - document.documentElement.clientWidth;
  return overflow ? [...problems, `The page is ${overflow} px wider than the window`] : problems;
}
