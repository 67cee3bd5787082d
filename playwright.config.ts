import { defineConfig } from "@playwright/test";
import { BROWSER_ARGS, findBrowser } from "./e2e/support/findBrowser.ts";

export default defineConfig({
  testDir: "e2e",
  testMatch: "*.spec.ts",
  [process.env.COLDMINT_LONG ? "grep" : "grepInvert"]: /@long/,
  outputDir: "build/browser",
  fullyParallel: true,
  // One more than a small machine has cores, since a page often waits for its next poll.
  workers: 3,
  forbidOnly: !!process.env.CI,
  reporter: "list",
  // This only ends a test that hangs, so it leaves room for a machine that is several times too busy.
  timeout: 300_000,
  expect: { timeout: 25_000 },
  use: {
    viewport: { width: 1280, height: 860 },
    locale: "en-US",
    timezoneId: "Europe/Berlin",
    // With no GPU, a spinner keeps a core busy.
    contextOptions: { reducedMotion: "reduce" },
    actionTimeout: 25_000,
    screenshot: "only-on-failure",
    launchOptions: { executablePath: await findBrowser(), args: BROWSER_ARGS },
  },
});
