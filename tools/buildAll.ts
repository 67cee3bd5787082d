import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { drawArtwork } from "../examples/demo/drawArtwork.ts";
import { bundleCommand, bundleEmbed, bundleIndexer, bundleWalletPage } from "./bundle.ts";
import { generateBindings } from "./generateBindings.ts";
import { TYPED_DATA_FILE, typedDataSource } from "./generateTypedData.ts";
import { runForge, runPackage } from "./run.ts";
import { whenStale } from "./whenStale.ts";

export async function buildContracts(): Promise<void> {
  writeFileSync(TYPED_DATA_FILE, typedDataSource());
  const inputs = ["contracts/src", "foundry.toml", "tools/generateBindings.ts"];
  await whenStale({ name: "contracts", inputs, output: "sdk/generated/builds.ts" }, () => {
    runForge(["build", "--force", "--ast", "contracts/src"]);
    generateBindings();
  });
}

export async function buildLibrary(): Promise<void> {
  await buildContracts();
  const inputs = [
    "sdk",
    "react",
    "scripts",
    "services",
    "app/_styles/theme.css",
    "tsconfig.json",
    "tsconfig.build.json",
    "tools/bundle.ts",
  ];
  await whenStale({ name: "library", inputs, output: "dist/scripts/coldmint.js" }, async () => {
    for (const folder of ["dist/sdk", "dist/react", "dist/scripts", "dist/wallet", "dist/indexer"])
      rmSync(folder, { recursive: true, force: true });
    runPackage("typescript", "tsc", ["--project", "tsconfig.build.json"]);
    await bundleCommand();
    await bundleWalletPage();
    await bundleIndexer();
  });
}

export async function buildAll(): Promise<void> {
  await buildLibrary();
  const inputs = [
    "app",
    "pages",
    "public",
    "react",
    "sdk",
    "tools/bundle.ts",
    "next.config.js",
    "tools/buildAll.ts",
  ];
  await whenStale({ name: "site", inputs, output: "dist/site/embed.js" }, async () => {
    runPackage("next", "next", ["build"], { NEXT_TELEMETRY_DISABLED: "1", NODE_ENV: "production" });
    rmSync("dist/site", { recursive: true, force: true });
    cpSync("out", "dist/site", { recursive: true, filter: (path) => !/404$/.test(path) });
    rmSync("out", { recursive: true });
    anchorPages("dist/site");
    await bundleEmbed();
  });
}

/** All that the tests of the command and the site need. */
export async function buildForTests(): Promise<void> {
  await buildAll();
  await buildDemo();
  const inputs = ["e2e/contracts", "e2e/fixtures/tokens", "foundry.toml"];
  await whenStale({ name: "test contracts", inputs, output: "build/testContracts" }, () =>
    runForge(["build", "--force", "--quiet"], { FOUNDRY_PROFILE: "e2e" }),
  );
}

export async function buildDemo(): Promise<void> {
  const step = { name: "artwork", inputs: ["examples/demo/drawArtwork.ts"], output: "examples/demo/public" };
  await whenStale(step, () => drawArtwork(step.output, 60));
}

/** Every address in the site is relative to its root. A base element tells deeper pages where that is. */
function anchorPages(site: string): void {
  for (const page of readdirSync(site, { recursive: true, encoding: "utf8" })) {
    if (!page.endsWith(".html")) continue;
    const root = "../".repeat(page.split(sep).length - 1) || "./";
    const html = readFileSync(join(site, page), "utf8");
    writeFileSync(join(site, page), html.replace("<head>", `<head><base href="${root}"/>`));
  }
}
