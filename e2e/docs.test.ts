import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { createJiti } from "jiti";
import { createElement } from "react";
import { renderToString } from "react-dom/server";
import { expect, test } from "vitest";
import { validateConfig, validateEarlyConfig } from "../sdk/config/validateConfig.ts";
import { serveFolders } from "../sdk/node/local/serveFolders.ts";
import { HOT, madeUpAddress, OWNER, VAULT } from "./support/chain.ts";
import { signerOn } from "./support/project.ts";
import { compileSolidity } from "./support/solidity.ts";
import { chainForFile, forTest, projectForTest } from "./support/vitestChain.ts";

const FOLDER = resolve("build/docExamples");
const chain = chainForFile();

/** A block that is only a stage, or only a token, is put into a config. */
function whole(code: string): string {
  const token = 'token: { standard: "erc721", name: "A", symbol: "A", maxSupply: 9 },';
  const stage = '{ name: "A", kind: "public", quota: 1 }';
  const fields = code.startsWith("{")
    ? `${token} stages: [${code}]`
    : code.startsWith("token:") && `${code}, stages: [${stage}]`;
  return fields ? `import { defineDrop } from "coldmint";\nexport default defineDrop({ ${fields} });` : code;
}

const pages = [
  "README.md",
  ...readdirSync("docs", { recursive: true }).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];
const blocks = pages.flatMap((page) =>
  [...readFileSync(page, "utf8").matchAll(/^ *```(tsx?|solidity)\n(.*?)^ *```/gms)].map(
    ([, language, code], at) => ({
      language,
      code: whole(code.trim()).replaceAll("0x…", madeUpAddress("example")),
      file: join(FOLDER, `${page.replace(/\W/g, "-")}-${at}.${language}`),
    }),
  ),
);
rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER, { recursive: true });
for (const { file, code } of blocks) writeFileSync(file, code);

// The examples import the built package, by its own name.
const jiti = createJiti(import.meta.url, { jsx: { runtime: "automatic" }, fsCache: false });
const load = (words: string) => jiti.import(blocks.find(({ code }) => code.includes(words)).file);

test("every link leads to a page, and to a heading of it", () => {
  const anchorsOf = (page) =>
    [...readFileSync(page, "utf8").matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const links = [...pages, "CONTRIBUTING.md", "SECURITY.md"].flatMap((page) =>
    [...readFileSync(page, "utf8").matchAll(/\]\((?!\w+:)([^)#]*)#?([^)]*)\)/g)].map(([, path, anchor]) => ({
      page,
      target: path ? join(dirname(page), path) : page,
      anchor,
    })),
  );
  expect(links.length).toBeGreaterThan(100);
  expect(
    links.filter(
      ({ target, anchor }) => !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor)),
    ),
  ).toEqual([]);
});

test("every TypeScript example compiles strictly, against the built package", () => {
  const files = blocks.flatMap(({ language, file }) => (language === "solidity" ? [] : file));
  const flags = "--noEmit --strict --skipLibCheck --module nodenext --target es2022 --jsx react-jsx".split(
    " ",
  );
  const { stdout } = spawnSync(process.execPath, ["node_modules/typescript/bin/tsc", ...flags, ...files], {
    encoding: "utf8",
  });
  expect([stdout, files.length > 8]).toEqual(["", true]);
});

test.each(blocks.filter(({ code }) => code.includes("export default defineDrop")))(
  "the config in $file is valid",
  async ({ file }) => {
    const config = await jiti.import(file, { default: true });
    if (config.stages) expect(validateConfig(config, file).stages).not.toEqual([]);
    else expect(validateEarlyConfig(config, file).signup).toBeDefined();
  },
);

test.each(blocks.filter(({ language }) => language === "solidity"))("$file compiles @long", ({ code }) => {
  const compiled = compileSolidity(code.replace(/^(\/\/ SPDX|pragma).*/gm, ""), { within: "coldmint" });
  expect(compiled(/contract (\w+)/.exec(code)[1]).bytecode.length).toBeGreaterThan(1000);
});

test("the library's example claims for a listed wallet that has no vault, and for one that has", async () => {
  const project = projectForTest(chain);
  const { address } = await project.deploy();
  await project.json("site --out site");
  const site = forTest(await serveFolders(0, { "/": join(project.path, "site") }));
  const { claimAll } = await load("function claimAll");
  const claim = async () =>
    (await claimAll(signerOn(chain, HOT), address, site.url, [VAULT.address])).map(({ vault }) => vault);
  expect(await claim()).toEqual([HOT.address]);
  await project.delegate(VAULT.address);
  expect(await claim()).toEqual([VAULT.address]);
});

test("the Node example builds a list and deploys", async () => {
  const { path } = projectForTest(chain);
  const { launch } = await load("function launch");
  expect(await launch(signerOn(chain, OWNER), path)).toMatchObject({
    root: expect.stringMatching(/^0x/),
    outcome: "created",
  });
});

test("the React examples render on a server, with wagmi 2", async () => {
  const [{ Mint }, { ClaimMine }] = [await load("function Mint("), await load("function ClaimMine")];
  const [{ QueryClient, QueryClientProvider }, { createConfig, WagmiProvider }, { DropProvider }] =
    await Promise.all(["@tanstack/react-query", "wagmi", "coldmint/react"].map((name) => jiti.import(name)));
  const config = createConfig({ chains: [chain.client.chain], client: () => chain.client, ssr: true });
  const ownInterface = createElement(DropProvider, { site: "/mint" }, createElement(ClaimMine));
  const page = createElement(
    WagmiProvider,
    { config },
    createElement(QueryClientProvider, { client: new QueryClient() }, createElement(Mint), ownInterface),
  );
  expect(renderToString(page)).toMatch(/coldmint-root.*Loading….*<button/s);
});
