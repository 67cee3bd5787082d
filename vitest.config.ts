import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["{sdk,scripts,relayer,signup,indexer,bench,e2e}/**/*.test.ts"],
    // Most tests start a chain and run the built command several times.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    // Loading viem anew would cost each file two seconds.
    isolate: false,
  },
});
