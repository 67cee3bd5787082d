import { defineConfig } from "vitest/config";

/** `npm test -- long` runs what the usual run leaves out: the tests with "@long" in their names. */
const isLong = !!process.env.COLDMINT_LONG;

export default defineConfig({
  test: {
    include: ["{sdk,scripts,services,bench,e2e,tools}/**/*.test.ts"],
    testNamePattern: isLong ? /@long/ : /^(?!.*@long)/,
    // Most tests start a chain and run the built command several times.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // One more than a small machine has cores, since some tests mostly wait.
    maxWorkers: 3,
    // Loading viem anew would cost each file two seconds.
    isolate: false,
    // Node loads the built command as it is, with no transform.
    server: { deps: { external: [/\/dist\/scripts\//] } },
    // A failure's report gives the test's line, by which it can be run alone.
    includeTaskLocation: true,
  },
});
