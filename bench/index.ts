import { buildLibrary } from "../tools/buildAll.ts";

const args = process.argv.slice(2);

// They are loaded after the build, since they import what it generates.
const BENCHMARKS: Record<string, () => Promise<void>> = {
  gas: async () => (await import("./gas.ts")).benchGas({ update: args.includes("--update") }),
  lists: async () => (await import("./lists.ts")).benchLists(),
  art: async () => (await import("./art.ts")).benchArt(),
  indexer: async () => (await import("./indexer.ts")).benchIndexer(),
  signup: async () => (await import("./signup.ts")).benchSignup(),
  rehearsal: async () => (await import("./rehearsal.ts")).rehearse(),
};

const named = args.filter((arg) => !arg.startsWith("--"));
const unknown = named.find((name) => !(name in BENCHMARKS));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Name any of: ${Object.keys(BENCHMARKS).join(", ")}.`);
  process.exit(2);
}

await buildLibrary();
for (const [name, run] of Object.entries(BENCHMARKS)) {
  if (named.length && !named.includes(name)) continue;
  console.log(`\n${name}`);
  await run();
}
