import { copyFileSync, readFileSync } from "node:fs";
import { build } from "esbuild";

/** These are thousands of small files, and loading them one by one would add a second to every command. */
const LARGE = ["viem", "ox", "zod"];
/** Node scans a CommonJS package for its exports before it runs it, which a quick command would feel. */
const COMMON_JS = ["commander", "papaparse"];
const BUNDLED = [...LARGE, ...COMMON_JS];
/** They ask for Node's own modules by `require`, which an ES module lacks. */
const REQUIRE =
  'import { createRequire as makeRequire } from "node:module"; const require = makeRequire(import.meta.url);';

export async function bundleCommand(): Promise<void> {
  const { dependencies, peerDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  await build({
    // The tests call runCommand, and so run the very chunks that are shipped.
    entryPoints: ["scripts/coldmint.ts", "scripts/runCommand.ts"],
    outdir: "dist/scripts",
    chunkNames: "chunks/[name]-[hash]",
    bundle: true,
    splitting: true,
    banner: { js: REQUIRE },
    format: "esm",
    platform: "node",
    target: "node20",
    external: Object.keys({ ...dependencies, ...peerDependencies }).filter((name) => !BUNDLED.includes(name)),
    logLevel: "warning",
  });
}

/** The page that `--browser` opens. */
export async function bundleWalletPage(): Promise<void> {
  const folder = "scripts/browser/page";
  const entryPoints = [`${folder}/page.ts`, `${folder}/page.css`];
  await build({ entryPoints, outdir: "dist/wallet", bundle: true, format: "esm", logLevel: "warning" });
  copyFileSync(`${folder}/index.html`, "dist/wallet/index.html");
}

/** One classic script, which any page can load from any origin. Preact stands in for React, at a sixth of its size. */
export async function bundleEmbed(): Promise<void> {
  await build({
    entryPoints: ["react/embed.tsx"],
    outfile: "dist/site/embed.js",
    bundle: true,
    minify: true,
    format: "iife",
    target: "es2022",
    // Both are imported on demand, and never by the element. It takes no pass, so it signs no invitation and checks no
    // signature. viem needs secp256k1 otherwise only for an EIP-7702 transaction without a `to`.
    external: ["*/signAsInvitation.ts", "@noble/curves/secp256k1"],
    alias: { react: "preact/compat", "react-dom": "preact/compat" },
    define: { "process.env.NODE_ENV": '"production"' },
    logLevel: "warning",
  });
}

/** Ponder finds an app's files by name, and runs them from a copy that has only its own packages beside it. */
export async function bundleIndexer(): Promise<void> {
  await build({
    entryPoints: ["ponder.config.ts", "ponder.schema.ts", "src/handlers.ts", "src/api/index.ts"].map(
      (file) => `services/indexer/app/${file}`,
    ),
    outdir: "dist/indexer",
    outExtension: { ".js": ".ts" },
    bundle: true,
    format: "esm",
    platform: "node",
    packages: "external",
    logLevel: "warning",
  });
}
